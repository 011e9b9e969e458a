# Coa and Ponsot (2021), Tables 4 to 5, on an example of Ponsot (2011).
description: Three binomial levels
data: { file: ../data/three-level-binomial.csv, column: successes }
models:
  logit: binomial(size = total, prob = plogis(beta1 + beta2 * (level == 1) + beta3 * (level == 2)))
  probit: binomial(size = total, prob = pnorm(beta1 + beta2 * (level == 1) + beta3 * (level == 2)))
  cloglog: binomial(size = total, prob = 1 - exp(-exp(beta1 + beta2 * (level == 1) + beta3 * (level == 2))))
estimators: [mle]
intervals: [wald]
targets:
  p1: mean(level = 1, total = 1)
  p2: mean(level = 2, total = 1)
  p3: mean(level = 3, total = 1)
