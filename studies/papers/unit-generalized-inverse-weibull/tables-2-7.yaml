# Aidi, Dey, Kumar and Seddik-Ameur, on the unit generalized inverse Weibull distribution.
# Only beta and c = alpha * lambda^beta can be estimated. The model has those two.
name: unit-generalized-inverse-weibull-tables-2-7
description: Six estimators of the unit generalized inverse Weibull distribution
seed: 1
replications: 10000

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
estimators: [mle, wls, mps, cvm, percentile, ls]

tables:
  table-2:
    caption: Estimates by mle
    rows: [alpha, lambda, beta, n]
    columns: [target, measure]
    methods: [mle]
    targets: [beta, c]
    measures: [mean, median, mse]
  table-3:
    caption: Estimates by wls
    rows: [alpha, lambda, beta, n]
    columns: [target, measure]
    methods: [wls]
    targets: [beta, c]
    measures: [mean, median, mse]
  table-4:
    caption: Estimates by mps
    rows: [alpha, lambda, beta, n]
    columns: [target, measure]
    methods: [mps]
    targets: [beta, c]
    measures: [mean, median, mse]
  table-5:
    caption: Estimates by cvm
    rows: [alpha, lambda, beta, n]
    columns: [target, measure]
    methods: [cvm]
    targets: [beta, c]
    measures: [mean, median, mse]
  table-6:
    caption: Estimates by percentile
    rows: [alpha, lambda, beta, n]
    columns: [target, measure]
    methods: [percentile]
    targets: [beta, c]
    measures: [mean, median, mse]
  table-7:
    caption: Estimates by ls
    rows: [alpha, lambda, beta, n]
    columns: [target, measure]
    methods: [ls]
    targets: [beta, c]
    measures: [mean, median, mse]

published:
  source: Aidi, Dey, Kumar and Seddik-Ameur
  files: [table-2.csv, table-3.csv, table-4.csv, table-5.csv, table-6.csv, table-7.csv]
  where: { measure: [mean, mse] }
  replications: 1000
  known:
    - where: { target: [alpha, lambda] }
      reason: No sample can tell alpha from lambda, since the law depends on them only through alpha * lambda^beta. Their cells have no counterpart.
    - where: { target: beta }
      reason: Many printed MSEs of beta lie below the information bound or their own squared bias, and an independent recomputation agrees with our means and MSEs.
