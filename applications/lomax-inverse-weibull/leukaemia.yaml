# A censored example of Goual, Yousof and Ali (2020).
description: Leukaemia autologous transplant
data: { file: ../data/leukaemia-autologous-transplant.csv, column: time, status: status }
model: lomax_inverse_weibull
tests: [bagdonavicius_nikulin(7)]
