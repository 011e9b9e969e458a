# Haj Ahmad, Almetwally and Ramadan (2022), Tables 9 and 10, complete data. The fit runs to the Weibull limit.
description: Capacity of the Shasta reservoir
data: { file: ../data/shasta-reservoir.csv, column: [x1, x2, x3, x4, x5, y] }
model:
  x1: &strength power_lomax(alpha = alpha1, beta = beta, lambda = lambda)
  x2: *strength
  x3: *strength
  x4: *strength
  x5: *strength
  y: power_lomax(alpha = alpha2, beta = beta, lambda = lambda)
targets:
  R_1_5: reliability(x1, y, s = 1, k = 5)
  R_2_5: reliability(x1, y, s = 2, k = 5)
  R_3_5: reliability(x1, y, s = 3, k = 5)
  R_4_5: reliability(x1, y, s = 4, k = 5)
estimators: [mle, mps]
