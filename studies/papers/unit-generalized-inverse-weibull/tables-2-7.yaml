# Aidi, Dey, Kumar and Seddik-Ameur, on the unit generalized inverse Weibull distribution.
# Only beta and c = alpha * lambda^beta can be estimated. The model holds lambda at 1, so the target called alpha is
# c.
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
model: unit_generalized_inverse_weibull(lambda = 1)
estimators: [mle, wls, mps, cvm, percentile, ls]
measures: [mean, median, mse]
