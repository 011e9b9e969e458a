# Danish and Aslam (2016), Pakistan Journal of Statistics and Operation Research 12(2), 301-316. The maximum
# likelihood columns.
# Table 1 is theta and Table 2 is lambda. For p = 0.8 the text says theta = 1.5, but the numbers are for 2.
name: censored-geometric-extreme-exponential-tables-1-2
description: The geometric extreme exponential distribution under Koziol-Green censoring
seed: 1
replications: 1000

grid:
  p_uncensored: [0.5, 0.8]
  n: [20, 40, 60]
data:
  distribution: geometric_extreme_exponential(theta = 2, lambda = 1)
  size: n
  censoring: koziol_green(beta = 1 / p_uncensored - 1)
estimators: [mle]
measures: [mean, median, mse]
