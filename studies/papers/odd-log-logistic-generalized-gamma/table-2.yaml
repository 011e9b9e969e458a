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
measures: [mean, median, bias, mse]
