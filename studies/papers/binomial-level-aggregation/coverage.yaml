# Coa and Ponsot (2021), Chilean Journal of Statistics 12(1). The paper has no simulation: this one takes the shares of its
# example as the truth. Each row is one of the three levels, and the last two are merged.
name: binomial-level-aggregation-coverage
description: Coverage of the usual and the corrected interval after two binomial levels are merged
seed: 1
replications: 10000

grid:
  link:
    logit: binomial(size = 350, prob = plogis(beta1 + beta2 * first))
    probit: binomial(size = 350, prob = pnorm(beta1 + beta2 * first))
    cloglog: binomial(size = 350, prob = 1 - exp(-exp(beta1 + beta2 * first)))
data:
  covariates:
    first: [1, 0, 0]
    share: [161 / 350, 50 / 350, 318 / 350]
  distribution: binomial(size = 350, prob = share)
  size: 3
model: link
intervals:
  usual: wald
  suggested: wald(estimator = quasi(saturated))

tables:
  coverage:
    caption: Intervals for the merged level
    rows: [link, method]
    columns: [measure]
    targets: [beta1]
    measures: [coverage, ci_length]
