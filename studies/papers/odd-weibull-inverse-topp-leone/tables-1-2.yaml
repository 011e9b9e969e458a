# Almetwally (2021), Annals of Data Science. Table 1 is alpha = 3 and Table 2 is alpha = 0.5.
# Many samples have their optimum at delta = 0 with lambda infinite, so lambda has no finite bias or MSE; see its
# median. Most printed MSEs are far below the information bound.
name: odd-weibull-inverse-topp-leone-tables-1-2
description: Six estimators of the odd Weibull inverse Topp-Leone distribution
seed: 1
replications: 10000

grid:
  alpha: [3, 0.5]
  lambda: [0.5, 3]
  delta: [0.5, 3]
  n: [50, 100, 150]
data:
  distribution: odd_weibull_inverse_topp_leone(alpha = alpha, lambda = lambda, delta = delta)
  size: n
estimators: [mle, ls, wls, mps, cvm, ad]
measures: [median, rel_bias, mse]
