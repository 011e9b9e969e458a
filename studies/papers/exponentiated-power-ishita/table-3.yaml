# Ferreira and Cordeiro (2023), Chilean Journal of Statistics 14(1), 65-81.
# The regression of log time is fitted on the time itself, which gives the same estimates.
name: exponentiated-power-ishita-table-3
description: Log exponentiated power Ishita regression
seed: 1
replications: 1000
reference: { quick: 2 }

grid:
  truth:
    - { c: 0.5, sigma: 0.8, beta0: 0.3, beta1: 0.5 }
  n: [50, 100, 300, 600]
data:
  covariates: { v: uniform(min = 0, max = 1) }
  distribution: exponentiated_power_ishita(c = c, theta = exp(-(beta0 + beta1 * v) / sigma), alpha = 1 / sigma)
  size: n
model: exponentiated_power_ishita(theta = exp(-(beta0 + beta1 * v) / sigma), alpha = 1 / sigma)
estimators: [mle]

tables:
  table-3:
    caption: Maximum likelihood estimates
    rows: [n, target]
    columns: [measure]
    measures: [mean, median, bias, mse]

published:
  source: Ferreira and Cordeiro (2023)
  files: [table-3.csv]
  replications: 1000
  known:
    - where: { table: table-3 }
      reason: The printed MSEs of the coefficients are up to six times the information bound, which ours are near.
