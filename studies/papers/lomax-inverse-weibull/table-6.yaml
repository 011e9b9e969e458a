# Goual, Yousof and Ali (2020), Journal of Nonlinear Sciences and Applications 13, doi 10.22436/jnsa.013.06.04.
# The likelihood has a long ridge, so at small n a few samples rule the means and MSEs of beta and a; see the medians.
# The censoring law is not given. Ours has the survival function S^0.25, which censors 20%.
name: lomax-inverse-weibull-table-6
description: The Lomax inverse Weibull distribution under random censoring
seed: 1
replications: 10000

grid:
  n: [30, 100, 150, 300]
data:
  distribution: lomax_inverse_weibull(beta = 1.6, a = 2.5, b = 0.7)
  size: n
  censoring: random(share = 0.2)
estimators: [mle]
measures: [mean, median, mse]
