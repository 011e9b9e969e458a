# Aidi, Dey, Kumar and Seddik-Ameur, on the unit generalized inverse Weibull distribution.
# Only beta and c = alpha * lambda^beta can be estimated. The model holds lambda at 1, so the target called alpha is
# c.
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
model: unit_generalized_inverse_weibull(lambda = 1)
estimators: [mle]
measures: [mean, median, mse]
