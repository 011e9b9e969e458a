# Aidi, Dey, Kumar and Seddik-Ameur, on the unit generalized inverse Weibull distribution.
# Only beta and c = alpha * lambda^beta can be estimated. The model holds lambda at 1, so the target called alpha is
# c.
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
model: unit_generalized_inverse_weibull(lambda = 1)
intervals:
  mle: bootstrap(resamples = 199, estimator = mle)
  wls: bootstrap(resamples = 199, estimator = wls)
  mps: bootstrap(resamples = 199, estimator = mps)
  cvm: bootstrap(resamples = 199, estimator = cvm)
  percentile: bootstrap(resamples = 199, estimator = percentile)
  ls: bootstrap(resamples = 199, estimator = ls)
