# Martinez-Florez, Tovar-Falon and Gomez (2024), Mathematics 12(22), 3566. The paper has no simulation. The three
# parameters of the continuous part are barely separable, so alpha is held at its true value.
name: unit-proportional-hazard-recovery
description: Recovery and coverage in the inflated and the doubly censored unit regressions
seed: 1
replications: 1000
reference: { quick: 2 }

grid:
  truth:
    - { b0: -0.5, b1: 1, zero0: -2, zero1: 0.5, one0: -2.5, sigma: 0.15 }
  form:
    inflated: >-
      zero_one_inflated(unit_proportional_hazard_normal(xi = plogis(b0 + b1 * v), sigma = sigma, alpha = 0.5),
      mass = 1 - 1 / (1 + exp(zero0 + zero1 * v) + exp(one0)), p = plogis(one0 - zero0 - zero1 * v))
    censored: >-
      doubly_censored_proportional_hazard_normal(xi = plogis(b0 + b1 * v), sigma = sigma, alpha = 0.5,
      odds0 = exp(zero0 + zero1 * v), odds1 = exp(one0))
  n: [150, 300]
data:
  covariates: { v: normal(mean = 0, sd = 1) }
  distribution: form
  size: n
model: form
estimators: [mle]
intervals: [wald]

tables:
  recovery:
    caption: Maximum likelihood estimates and Wald intervals
    rows: [form, n, target]
    columns: [method, measure]
    measures: [bias, rmse, coverage]
