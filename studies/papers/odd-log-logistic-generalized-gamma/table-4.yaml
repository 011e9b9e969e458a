# Prataviera, Cordeiro, Suzuki and Ortega (2017), Biometrics & Biostatistics International Journal 6(4), 388-405.
# At small n the maximum often lies far along k -> infinity, and a mean then describes where an optimiser stops. These
# fits go on to the maximum, or are flagged; see the medians. The text has lambda = 0.5 in the first scenario, but the
# printed biases imply 0.15.
# The upper end of the uniform censoring time is not given, and is solved for the share.
name: odd-log-logistic-generalized-gamma-table-4
description: The odd log-logistic generalized gamma distribution under random censoring
seed: 1
replications: 1000

grid:
  censoring:
    0: none
    0.1: random(share = 0.1, by = uniform(min = 0))
    0.3: random(share = 0.3, by = uniform(min = 0))
  n: [50, 150, 350]
data:
  distribution: odd_log_logistic_generalized_gamma(alpha = 2, tau = 5, k = 10, lambda = 0.15)
  size: n
  censoring: censoring
estimators: [mle]

tables:
  table-4:
    caption: Maximum likelihood estimates by share censored
    rows: [n, target]
    columns: [censoring, measure]
    measures: [mean, mse]

published:
  source: Prataviera, Cordeiro, Suzuki and Ortega (2017)
  files: [table-4.csv]
  replications: 1000
  known:
    - where: { measure: mse }
      reason: Most printed MSEs lie far below the information bound, at n = 350 without censoring by a factor of 19 or more.
    - where: { target: [alpha, k] }
      reason: The printed means are nearer the truth than those of the maximum of the likelihood, as when a search stops near its start.
