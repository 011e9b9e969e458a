# Silva, Bourguignon and Cordeiro (2016), Journal of Computational and Applied Mathematics 303, 119-139.
# The paper has no simulation. This recovery study is ours.
# The parameters are those of its Table 4. theta is weakly determined and often runs to an end of its range; the
# median is not affected.
name: generalized-gamma-power-series-recovery
description: Recovery in three generalized gamma power series distributions
seed: 1
replications: 500

grid:
  law:
    geometric: generalized_gamma_geometric(theta = 0.7, k = 0.5, alpha = 2, beta = 3)
    poisson: generalized_gamma_poisson(theta = 0.7, k = 0.5, alpha = 2, beta = 3)
    logarithmic: generalized_gamma_logarithmic(theta = 0.7, k = 0.5, alpha = 2, beta = 3)
  n: [200, 1000]
data: { distribution: law, size: n }
targets: { median: quantile(0.5) }
estimators: [mle]
intervals: [wald]

tables:
  estimates:
    caption: Estimates
    rows: [law, n, target]
    columns: [method, measure]
    measures: [median, bias, rmse]
  intervals:
    caption: Coverage of the Wald intervals
    rows: [law, n]
    columns: [target]
    measures: [coverage]
