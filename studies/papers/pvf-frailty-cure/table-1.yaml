# Rodrigues, Calsavara, Bertolli, Peres and Tomazella (2021), Chilean Journal of Statistics 12(1).
# The censoring rate is not given; 0.01 fits the printed errors. The covariate is the paper's x. The chains are shorter than
# the paper's 40,000 iterations, and never reflect a proposal at a bound, which would make them miss the posterior.
name: pvf-frailty-cure-table-1
description: Bayes estimates in a negative binomial cure model with a PVF frailty
seed: 1
replications: 1000
reference: { replications: 20, quick: 1 }

grid:
  truth:
    - { beta0: -0.5, beta1: 0.7 }
  sigma2: [0.5, 1, 1.5, 2]
  n: [100, 300, 500, 1000]
data:
  covariates: { z: binomial(size = 1, prob = 0.5) }
  distribution: >-
    negative_binomial_cure(weibull_pvf_frailty(alpha = 0, lambda = 1, gamma = 0.5, sigma2 = sigma2),
    theta = exp(beta0 + beta1 * z), eta = 0.5)
  size: n
  censoring: random(by = exponential(rate = 0.01))
targets:
  p00: (1 + eta * exp(beta0))^(-1 / eta)
  p01: (1 + eta * exp(beta0 + beta1))^(-1 / eta)
priors:
  gamma: uniform(min = 0, max = 1)
  eta: gamma(shape = 1, rate = 1)
  sigma2: gamma(shape = 1, rate = 1)
  lambda: gamma(shape = 0.01, rate = 0.01)
  others: normal(mean = 0, sd = 10)
sampler: metropolis(draws = 6000, burn_in = 2000)
estimators:
  posterior_mean: bayes

tables:
  table-1:
    caption: Posterior means
    rows: [sigma2, target]
    columns: [n, measure]
    measures: [mean, rmse]
    digits: 3
    errors: false

published:
  source: Rodrigues, Calsavara, Bertolli, Peres and Tomazella (2021)
  files: [table-1.csv]
  replications: 1000
  known:
    - where: { target: gamma, measure: mean }
      reason: The printed means of gamma are 0.03 to 0.05 too low. They reproduce with a sampler that reflects proposals at the bounds, which misses the posterior.
