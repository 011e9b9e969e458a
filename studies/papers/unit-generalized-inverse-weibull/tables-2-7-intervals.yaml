# Aidi, Dey, Kumar and Seddik-Ameur, on the unit generalized inverse Weibull distribution.
# Only beta and c = alpha * lambda^beta can be estimated. The model has those two.
# The paper gives neither the type, the level nor the resamples of its bootstrap, and states both 1000 and 10,000
# replications. These are our choices.
name: unit-generalized-inverse-weibull-tables-2-7-intervals
description: Bootstrap intervals from six estimators of the unit generalized inverse Weibull distribution
seed: 1
replications: 1000

grid:
  truth:
    - { alpha: 1.5, lambda: 2.5, beta: 2 }
    - { alpha: 2, lambda: 3, beta: 1.5 }
    - { alpha: 0.9, lambda: 2, beta: 0.5 }
  n: [10, 20, 50, 150, 350, 500]
data:
  distribution: unit_generalized_inverse_weibull(alpha = alpha, lambda = lambda, beta = beta)
  size: n
distributions:
  identifiable:
    parameters: { c: positive, beta: positive }
    support: unit
    cdf: exp(-c * ((1 - x) / x)^beta)
    quantile: 1 / (1 + (-log(p) / c)^(1 / beta))
model: identifiable
intervals:
  mle: bootstrap(resamples = 199, estimator = mle)
  wls: bootstrap(resamples = 199, estimator = wls)
  mps: bootstrap(resamples = 199, estimator = mps)
  cvm: bootstrap(resamples = 199, estimator = cvm)
  percentile: bootstrap(resamples = 199, estimator = percentile)
  ls: bootstrap(resamples = 199, estimator = ls)

tables:
  intervals:
    caption: Percentile bootstrap intervals for beta
    rows: [alpha, lambda, beta, n, measure]
    columns: [method]
    targets: [beta]
    measures: [ci_length, coverage]

published:
  source: Aidi, Dey, Kumar and Seddik-Ameur
  note: The type, level and resamples of the bootstrap are not stated, and are our choices.
  files: [table-2.csv, table-3.csv, table-4.csv, table-5.csv, table-6.csv, table-7.csv]
  where: { measure: [ci_length, coverage] }
  replications: 1000
  known:
    - where: { target: [alpha, lambda] }
      reason: No sample can tell alpha from lambda, since the law depends on them only through alpha * lambda^beta. Their cells have no counterpart.
    - where: { target: beta, measure: ci_length }
      reason: Nearly every printed width equals 1.96 times the printed MSE, which is not the width of an interval.

reference:                       # the nightly run is smaller than the paper's
  replications: 50
