# de Andrade, Matsushita, Rathie, Ozelim and de Oliveira (2021), Chilean Journal of Statistics 12(2).
# The paper has no simulation. This recovery study is ours.
# The parameters are about those of its fit to the crab counts.
name: touchard-recovery
description: Maximum likelihood and moments in the Touchard distribution
seed: 1
replications: 500

grid:
  n: [200, 1000]
data:
  distribution: touchard(lambda = 8, delta = -2.7, a = 0.4)
  size: n
targets: { mean: mean, zeros: pdf(0) }
estimators: [mle, moments]
intervals: [wald]

tables:
  estimates:
    caption: Estimates
    rows: [n, target]
    columns: [method, measure]
    measures: [median, bias, rmse]
  intervals:
    caption: Coverage of the Wald intervals
    rows: [n]
    columns: [target]
    measures: [coverage]
