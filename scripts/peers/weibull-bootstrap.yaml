seed: 1
replications: 2000
data:
  distribution: weibull(shape = 1.5, scale = 2)
  size: 50
intervals: [bootstrap(resamples = 199)]
