seed: 1
replications: 1000
data:
  distribution: weibull(shape = 1.5, scale = 2)
  size: 100
priors:
  shape: gamma(shape = 1, rate = 0.1)
  scale: gamma(shape = 1, rate = 0.1)
sampler: metropolis(draws = 4000, burn_in = 1000)
estimators: [bayes]
