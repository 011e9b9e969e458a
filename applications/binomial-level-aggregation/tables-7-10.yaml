# Coa and Ponsot (2021), Tables 7 to 10, on an example of Ponsot (2011).
description: The same with the last two merged
data: { file: ../data/three-level-binomial.csv, column: successes }
models:
  logit: binomial(size = total, prob = plogis(beta1 + beta2 * (level == 1)))
  probit: binomial(size = total, prob = pnorm(beta1 + beta2 * (level == 1)))
  cloglog: binomial(size = total, prob = 1 - exp(-exp(beta1 + beta2 * (level == 1))))
estimators: { usual: mle, suggested: quasi(saturated) }
intervals: { usual: wald, suggested: wald(estimator = quasi(saturated)) }
targets:
  p1: mean(level = 1, total = 1)
  p2: mean(level = 2, total = 1)
