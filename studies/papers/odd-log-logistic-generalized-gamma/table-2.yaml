# Prataviera, Cordeiro, Suzuki and Ortega (2017), Biometrics & Biostatistics International Journal 6(4), 388-405.
# At small n the maximum often lies far along k -> infinity, and a mean then describes where an optimiser stops. These
# fits go on to the maximum, or are flagged; see the medians. The text has lambda = 0.5 in the first scenario, but the
# printed biases imply 0.15.
name: odd-log-logistic-generalized-gamma-table-2
description: Maximum likelihood in the odd log-logistic generalized gamma distribution
seed: 1
replications: 1000

grid:
  truth:
    - { alpha: 2, tau: 5, k: 10, lambda: 0.15 }
    - { alpha: 21.2911, tau: 13.0661, k: 2.8755, lambda: 0.2882 }
  n: [50, 150, 350]
data:
  distribution: odd_log_logistic_generalized_gamma(alpha = alpha, tau = tau, k = k, lambda = lambda)
  size: n
estimators: [mle]

tables:
  table-2:
    caption: Maximum likelihood estimates
    rows: [alpha, tau, k, lambda, n, target]
    columns: [measure]
    measures: [mean, median, bias, mse]

published:
  source: Prataviera, Cordeiro, Suzuki and Ortega (2017)
  note: Scenario 1 is read as lambda = 0.15, which the printed biases imply, where the text has 0.5.
  files: [table-2.csv]
  replications: 1000
  measures: { true_minus_mean: -bias }
  known:
    - where: { alpha: 2, measure: mse }
      reason: In scenario 1 most printed MSEs lie far below the information bound, at n = 350 by a factor of 19 or more.
    - where: { alpha: 2, target: [alpha, k] }
      reason: In scenario 1 the printed means are nearer the truth than those of the maximum of the likelihood, as when a search stops near its start.
    - where: { n: 50, target: [alpha, k] }
      reason: In scenario 2 at n = 50 the maximum often lies far along k, so these cells depend on where an optimiser stops.
    - where: { n: 350, measure: mse, target: [alpha, k] }
      reason: In scenario 2 at n = 350 the printed MSEs of alpha and k are below ours, and below those of an independent recomputation.
