# Almetwally (2021), Annals of Data Science. Table 1 is alpha = 3 and Table 2 is alpha = 0.5.
# Many samples have their optimum at delta = 0 with lambda infinite, so lambda has no finite bias or MSE; see its
# median. Most printed MSEs are far below the information bound.
name: odd-weibull-inverse-topp-leone-tables-1-2
description: Six estimators of the odd Weibull inverse Topp-Leone distribution
seed: 1
replications: 10000

grid:
  alpha: [3, 0.5]
  lambda: [0.5, 3]
  delta: [0.5, 3]
  n: [50, 100, 150]
data:
  distribution: odd_weibull_inverse_topp_leone(alpha = alpha, lambda = lambda, delta = delta)
  size: n
estimators: [mle, ls, wls, mps, cvm, ad]

tables:
  table-1:
    caption: Six estimators with alpha = 3
    rows: [lambda, delta, n, target]
    columns: [method, measure]
    measures: [rel_bias, mse]
    where: { alpha: 3 }
    digits: 3
    errors: false
    best: true
  table-2:
    caption: Six estimators with alpha = 0.5
    rows: [lambda, delta, n, target]
    columns: [method, measure]
    measures: [rel_bias, mse]
    where: { alpha: 0.5 }
    digits: 3
    errors: false
    best: true
  medians:
    caption: Median estimates, which exist also where lambda runs off
    rows: [alpha, lambda, delta, n, target]
    columns: [method]
    measures: [median]

reference:                       # the nightly run is smaller than the paper's
  replications: 1000

published:
  source: Almetwally (2021)
  files: [table-1.csv, table-2.csv]
  replications: 10000
  known:
    - where: { measure: mse }
      reason: Most printed MSEs lie far below the information bound, as when a search stops near its start.
    - where: { measure: rel_bias }
      reason: The printed biases do not follow those of converged fits, in which lambda can run off and delta can reach 0.
