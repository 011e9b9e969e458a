seed: 1
replications: 10000
data:
  distribution: generalized_gamma(alpha = 2, tau = 1.5, k = 2)
  size: 200
  censoring: random(by = exponential(rate = 0.12))
estimators: [mle]
