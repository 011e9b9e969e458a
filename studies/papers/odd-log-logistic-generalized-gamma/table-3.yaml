# Prataviera, Cordeiro, Suzuki and Ortega (2017), Biometrics & Biostatistics International Journal 6(4), 388-405.
# The sd of the normal priors on the logarithms is not stated; we take 10. The first scenario has lambda = 0.15, as the biases imply.
name: odd-log-logistic-generalized-gamma-table-3
description: Bayes estimates for the odd log-logistic generalized gamma distribution
seed: 1
replications: 1000
reference: { replications: 25, quick: 1 }

grid:
  truth:
    - { alpha: 2, tau: 5, k: 10, lambda: 0.15 }
    - { alpha: 21.2911, tau: 13.0661, k: 2.8755, lambda: 0.2882 }
  n: [50, 150, 350]
data:
  distribution: odd_log_logistic_generalized_gamma(alpha = alpha, tau = tau, k = k, lambda = lambda)
  size: n
priors:
  others: lognormal(meanlog = 0, sdlog = 10)
estimators: [bayes]

tables:
  table-3:
    caption: Posterior means
    rows: [alpha, n, target]
    columns: [measure]
    measures: [mean, median, mse]

published:
  source: Prataviera, Cordeiro, Suzuki and Ortega (2017)
  files: [table-3.csv]
  replications: 1000
  measures: { true_minus_mean: -bias }
  known:
    - where: { method: bayes }
      reason: The sd of the priors is not stated. The printed estimates are far nearer the truth than a vague prior gives.
