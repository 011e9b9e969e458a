# Prataviera, Cordeiro, Suzuki and Ortega (2017), Biometrics & Biostatistics International Journal 6(4), 388-405.
# The sd of the normal priors on the logarithms is not stated; we take 10. The first scenario has lambda = 0.15, as the biases imply.
name: odd-log-logistic-generalized-gamma-table-5
description: Bayes estimates for the odd log-logistic generalized gamma distribution under censoring
seed: 1
replications: 1000
reference: { replications: 25, quick: 1 }

grid:
  censoring:
    0.1: random(share = 0.1, by = uniform(min = 0))
    0.3: random(share = 0.3, by = uniform(min = 0))
  n: [50, 150, 350]
data:
  distribution: odd_log_logistic_generalized_gamma(alpha = 2, tau = 5, k = 10, lambda = 0.15)
  size: n
  censoring: censoring
priors:
  others: lognormal(meanlog = 0, sdlog = 10)
estimators: [bayes]

tables:
  table-5:
    caption: Posterior means by share censored
    rows: [n, target]
    columns: [censoring, measure]
    measures: [mean, mse]

published:
  source: Prataviera, Cordeiro, Suzuki and Ortega (2017)
  files: [table-5.csv]
  replications: 1000
  where: { censoring: [0.1, 0.3] }
  known:
    - where: { method: bayes }
      reason: The sd of the priors is not stated. The printed estimates are far nearer the truth than a vague prior gives.
