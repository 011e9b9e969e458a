# Kharazmi, Kumar and Dey (2023), Austrian Journal of Statistics 52(3), 71-95. The paper does not simulate its regression.
# It is fitted on the time itself, which gives the same estimates as on its logarithm.
name: power-modified-lindley-regression
description: Recovery and coverage in the log power modified Lindley regression
seed: 1
replications: 1000
reference: { quick: 1 }

grid:
  truth:
    - { tau0: 1, tau1: -0.5, sigma: 0.8 }
  n: [50, 200]
data:
  covariates: { v: normal(mean = 0, sd = 1) }
  distribution: power_modified_lindley(alpha = 1 / sigma, theta = exp(-(tau0 + tau1 * v) / sigma))
  size: n
  censoring: random(share = 0.25, by = exponential)
model: power_modified_lindley(alpha = 1 / sigma, theta = exp(-(tau0 + tau1 * v) / sigma))
estimators: [mle]
intervals: [wald]

tables:
  recovery:
    caption: Maximum likelihood estimates and Wald intervals
    rows: [n, target]
    columns: [method, measure]
    measures: [bias, rmse, coverage]
