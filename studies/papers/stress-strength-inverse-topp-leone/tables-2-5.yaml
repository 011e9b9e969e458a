# Pasha-Zanoosi, on multicomponent stress-strength reliability under the inverse Topp-Leone law.
# The strength sample has n values, which the paper leaves unsaid. Its HPD columns need 100 draws, not the stated 1,000.
name: stress-strength-inverse-topp-leone-tables-2-5
description: Estimates and intervals for an s-out-of-k reliability
seed: 1
replications: 10000
reference: { replications: 500, quick: 3 }

grid:
  system:
    - { s: 1, k: 4 }
    - { s: 2, k: 5 }
  beta: [0.1544, 0.3333, 0.5444, 0.7993, 1.1169, 1.3085, 1.5304, 2.1047, 3, 4.7869]
  n: [10, 30, 50]
data:
  groups:
    strength: { distribution: inverse_topp_leone(theta = 3), size: n }
    stress: { distribution: inverse_topp_leone(theta = beta), size: n }
targets:
  R: reliability(strength, stress, s = s, k = k)
priors:
  prior1:
    others: gamma(shape = 0.0001, rate = 0.0001)
  prior2:
    theta_strength: gamma(shape = 3, rate = 1)
    theta_stress: gamma(shape = round(beta, 3), rate = 1)
estimators:
  mle: mle
  umvue: umvue
  bayes_exact_prior1: bayes(prior = prior1, sampler = quadrature)
  bayes_mcmc_prior1: bayes(prior = prior1, sampler = direct(1000))
  bayes_exact_prior2: bayes(prior = prior2, sampler = quadrature)
  bayes_mcmc_prior2: bayes(prior = prior2, sampler = direct(1000))
intervals:
  logit_wald: wald(scale = logit)
  hpd_prior1: hpd(prior = prior1, sampler = direct(100))
  hpd_prior2: hpd(prior = prior2, sampler = direct(100))

tables:
  table-2:
    caption: Estimates of R(1, 4)
    rows: [beta, n]
    columns: [method, measure]
    measures: [bias, mse]
    targets: [R]
    where: { s: 1 }
    digits: 4
    errors: false
  table-3:
    caption: Estimates of R(2, 5)
    rows: [beta, n]
    columns: [method, measure]
    measures: [bias, mse]
    targets: [R]
    where: { s: 2 }
    digits: 4
    errors: false
  table-4:
    caption: Intervals for R(1, 4)
    rows: [beta, n]
    columns: [method, measure]
    measures: [ci_length, coverage]
    targets: [R]
    where: { s: 1 }
    digits: 4
    errors: false
  table-5:
    caption: Intervals for R(2, 5)
    rows: [beta, n]
    columns: [method, measure]
    measures: [ci_length, coverage]
    targets: [R]
    where: { s: 2 }
    digits: 4
    errors: false

published:
  source: Pasha-Zanoosi
  files: [table-2.csv, table-3.csv, table-4.csv, table-5.csv]
  replications: 10000
  known:
    - where: { table: table-3, beta: 0.5444, n: 30, method: bayes_mcmc_prior2, measure: mse }
      reason: A misprint of 0.0200 for 0.0020.
