# Ferreira and Cordeiro (2024), Revista Colombiana de Estadistica.
# The upper end of the uniform censoring time is not given, and is solved for the share.
name: flexible-generalized-gamma-table-3
description: Flexible generalized gamma regression under random censoring
seed: 1
replications: 1000
reference: { quick: 3 }

grid:
  truth:
    - { p: 0.7, beta10: 0.9, beta11: 0.6, beta20: 0.3, beta21: 4.5 }
  censoring:
    0: none
    0.1: random(share = 0.1, by = uniform(min = 0))
    0.3: random(share = 0.3, by = uniform(min = 0))
  n: [50, 100, 200, 500]
data:
  covariates: { v: uniform(min = 0, max = 1) }
  distribution: flexible_generalized_gamma(alpha = exp(beta10 + beta11 * v), tau = exp(beta20 + beta21 * v), p = p)
  size: n
  censoring: censoring
estimators: [mle]

tables:
  table-3:
    caption: Maximum likelihood estimates by share censored
    rows: [n, target]
    columns: [censoring, measure]
    measures: [mean, bias, mse]
    errors: false

published:
  source: Ferreira and Cordeiro (2024)
  files: [table-3.csv]
  replications: 1000
  truncated: true
  known:
    - where: { table: table-3 }
      reason: The printed table comes about if every unit has the same covariate, near 0.055, so that the slopes are not identified.
