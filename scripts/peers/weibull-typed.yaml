seed: 1
replications: 200000
distributions:
  my_weibull:
    parameters: { shape: positive, scale: positive }
    support: positive
    cdf: 1 - exp(-(x / scale)^shape)
data:
  distribution: my_weibull(shape = 1.5, scale = 2)
  size: 100
estimators: [mle]
intervals: [wald]
