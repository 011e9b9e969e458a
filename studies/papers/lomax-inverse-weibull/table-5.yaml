# Goual, Yousof and Ali (2020), Journal of Nonlinear Sciences and Applications 13, doi 10.22436/jnsa.013.06.04.
# The likelihood has a long ridge, so at small n a few samples rule the means and MSEs of beta and a; see the medians.
name: lomax-inverse-weibull-table-5
description: Maximum likelihood in the Lomax inverse Weibull distribution
seed: 1
replications: 10000

grid:
  n: [30, 100, 150, 300]
data:
  distribution: lomax_inverse_weibull(beta = 1.2, a = 2.5, b = 0.8)
  size: n
estimators: [mle]
measures: [mean, median, mse]
