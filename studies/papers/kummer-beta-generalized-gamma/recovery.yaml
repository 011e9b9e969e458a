# Cordeiro, Pescim, Demetrio and Ortega (2014), Journal of Data Science.
# The paper has no simulation. This recovery study is ours.
# Six parameters move almost freely at constant likelihood, so the baseline is held at that of its Figures 2 and 3.
name: kummer-beta-generalized-gamma-recovery
description: Recovery of the Kummer beta parameters over a known generalized gamma
seed: 1
replications: 500

grid:
  c: [-3, 3]
  n: [200, 1000]
data:
  distribution: kummer_beta_generalized_gamma(alpha = 0.5, beta = 1, k = 2, a = 0.8, b = 1.5, c = c)
  size: n
model: kummer_beta_generalized_gamma(alpha = 0.5, beta = 1, k = 2)
targets: { median: quantile(0.5) }
estimators: [mle]
intervals: [wald]

tables:
  estimates:
    caption: Estimates
    rows: [c, n, target]
    columns: [method, measure]
    measures: [median, bias, rmse]
  intervals:
    caption: Coverage of the Wald intervals
    rows: [c, n]
    columns: [target]
    measures: [coverage]
