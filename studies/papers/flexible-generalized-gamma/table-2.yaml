# Ferreira and Cordeiro (2024), Revista Colombiana de Estadistica.
# The printed cells at small n describe R's BFGS stopped after 100 iterations, with unconverged runs dropped. These
# fits go on to the maximum, or are flagged, so their tails are heavier; the medians agree.
name: flexible-generalized-gamma-table-2
description: Maximum likelihood in the flexible generalized gamma distribution
seed: 1
replications: 1000

grid:
  truth:
    - { alpha: 0.1, tau: 1.5, p: 0.8 }
    - { alpha: 0.4, tau: 0.5, p: 1.8 }
    - { alpha: 1.7, tau: 0.9, p: 0.6 }
  n: [50, 100, 200, 500]
data:
  distribution: flexible_generalized_gamma(alpha = alpha, tau = tau, p = p)
  size: n
estimators: [mle]

tables:
  table-2:
    caption: Maximum likelihood estimates
    rows: [alpha, tau, p, n, target]
    columns: [measure]
    measures: [mean, median, bias, mse]

published:
  source: Ferreira and Cordeiro (2024)
  files: [table-2.csv]
  replications: 1000
  truncated: true
  known:
    - where: { n: [50, 100, 200] }
      reason: These cells depend on where an optimiser stops. The print fits BFGS cut off at 100 iterations; here each fit is followed to its maximum, which gives heavier tails.
