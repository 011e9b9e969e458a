# Aidi, Dey, Kumar and Seddik-Ameur, on the unit generalized inverse Weibull distribution.
# Only beta and c = alpha * lambda^beta can be estimated. The model has those two.
# The censoring time is not given. We censor at the true 0.8 quantile.
name: unit-generalized-inverse-weibull-table-10
description: Maximum likelihood in the unit generalized inverse Weibull distribution under type I censoring
seed: 1
replications: 10000

grid:
  truth:
    - { alpha: 1.2, lambda: 0.9, beta: 3 }
    - { alpha: 2.7, lambda: 1.5, beta: 2 }
    - { alpha: 3, lambda: 1.8, beta: 0.7 }
  n: [15, 25, 50, 130, 350, 500]
data:
  distribution: unit_generalized_inverse_weibull(alpha = alpha, lambda = lambda, beta = beta)
  size: n
  censoring: type1(share = 0.2)
distributions:
  identifiable:
    parameters: { c: positive, beta: positive }
    support: unit
    cdf: exp(-c * ((1 - x) / x)^beta)
    quantile: 1 / (1 + (-log(p) / c)^(1 / beta))
model: identifiable
estimators: [mle]

tables:
  table-10:
    caption: Maximum likelihood under type I censoring
    rows: [alpha, lambda, beta, n]
    columns: [target, measure]
    targets: [beta, c]
    measures: [mean, median, mse]

published:
  source: Aidi, Dey, Kumar and Seddik-Ameur
  files: [table-10.csv]
  replications: 10000
  known:
    - where: { target: [alpha, lambda] }
      reason: No sample can tell alpha from lambda, since the law depends on them only through alpha * lambda^beta. Their cells have no counterpart.
    - where: { target: beta }
      reason: Most printed MSEs of beta lie far below the information bound, which holds whatever the unstated censoring time.
