# Danish and Aslam (2016), Pakistan Journal of Statistics and Operation Research 12(2), 301-316. The Bayes columns.
# Prior 1 gives an improper posterior, which the run reports; its estimates depend on the chain. The paper's own sampler redraws
# until a proposal is accepted, which is not valid, so ours is used. The prior of theta is that for theta = 2 at both shares.
# The number censored is fixed, as the printed estimates of beta need.
name: censored-geometric-extreme-exponential-table-3-bayes
description: Bayes estimates under Koziol-Green censoring
seed: 1
replications: 1000
reference: { replications: 100, quick: 2 }

grid:
  prior: [prior1, prior2]
  censored:
    - { p_uncensored: 0.5, a3: 2, b3: 2 }
    - { p_uncensored: 0.8, a3: 1, b3: 4 }
  n: [20, 40, 60]
data:
  distribution: geometric_extreme_exponential(theta = 2, lambda = 1)
  size: n
  censoring: koziol_green(beta = 1 / p_uncensored - 1, censored = round(n * (1 - p_uncensored)))
priors:
  prior1: { others: log_flat }
  prior2:
    theta: gamma(shape = 4, rate = 2)
    lambda: gamma(shape = 2, rate = 2)
    beta: gamma(shape = a3, rate = b3)
estimators:
  bayes_se: bayes(prior = prior)
  bayes_ap: bayes(precautionary, prior = prior)
  bayes_linex_c-0.3: bayes(linex(-0.3), prior = prior)
  bayes_linex_c0.3: bayes(linex(0.3), prior = prior)
  bayes_linex_c0.9: bayes(linex(0.9), prior = prior)
  bayes_ge_q-1.5: bayes(entropy(-1.5), prior = prior)
  bayes_ge_q-0.9: bayes(entropy(-0.9), prior = prior)
  bayes_ge_q-0.3: bayes(entropy(-0.3), prior = prior)

tables:
  table-3:
    caption: Bayes estimates of beta
    rows: [prior, p_uncensored, n, measure]
    columns: [method]
    measures: [mean, mse]
    targets: [beta]
    digits: 3
    errors: false

published:
  source: Danish and Aslam (2016)
  files: [table-3.csv]
  replications: 1000
  where: { prior: [prior1, prior2] }
  known:
    - where: { prior: prior1 }
      reason: The posterior is improper, so an estimate depends on the chain.
    - where: { prior: prior2 }
      reason: The printed MSEs are well below those of the posterior, which the paper samples by an invalid step.
