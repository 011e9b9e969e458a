# The simulation section of a paper on a new distribution. This one is built by a generator; a typed cdf works alike.
description: Nine estimators of the Marshall-Olkin Lindley distribution
replications: 1000
grid:
  n: [50, 200]
data:
  distribution: marshall_olkin(lindley(theta = 0.8), theta = 3)   # the second theta is reported as theta_2
  size: n
estimators: [mle, mps, ls, wls, cvm, ad, rtad, percentile, moments]
measures: [bias, mse, mae, rel_precision]
