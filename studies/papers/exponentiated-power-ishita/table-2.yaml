# Ferreira and Cordeiro (2023), Chilean Journal of Statistics 14(1), 65-81.
# The printed cells at small n describe R's BFGS stopped after 100 iterations, with unconverged samples drawn again.
# These fits go on to the maximum, or are flagged, so their tails are heavier; the medians agree.
name: exponentiated-power-ishita-table-2
description: Maximum likelihood in the exponentiated power Ishita distribution
seed: 1
replications: 1000

grid:
  truth:
    - { c: 2, theta: 10, alpha: 0.5 }
    - { c: 1.4, theta: 7, alpha: 5 }
    - { c: 3, theta: 9, alpha: 3.5 }
  n: [50, 100, 300, 600]
data:
  distribution: exponentiated_power_ishita(c = c, theta = theta, alpha = alpha)
  size: n
estimators: [mle]

tables:
  table-2:
    caption: Maximum likelihood estimates
    rows: [c, theta, alpha, n, target]
    columns: [measure]
    measures: [mean, median, bias, mse]

published:
  source: Ferreira and Cordeiro (2023)
  files: [table-2.csv]
  replications: 1000
  known:
    - where: { n: 50, measure: mse, target: [c, theta] }
      reason: These cells depend on where an optimiser stops. The print fits BFGS cut off at 100 iterations; here each fit is followed to its maximum, which gives heavier tails.
