# A censored example of Goual, Yousof and Ali (2020).
description: Aluminium reduction cells
data: { file: ../data/aluminium-reduction-cells.csv, column: time, status: status }
model: lomax_inverse_weibull
tests: [bagdonavicius_nikulin(4)]
