# In small samples the Wald interval misses on one side, and the others repair that to different degrees.
description: Five intervals for the parameters and the 0.9 quantile of a gamma law
replications: 1000
data:
  distribution: gamma(shape = 2, rate = 1)
  size: 15
targets:
  q90: quantile(0.9)
intervals:
  wald: wald
  wald_log: wald(scale = log)
  profile: profile
  percentile: bootstrap(199)
  bootstrap_t: bootstrap(199, type = t)
measures: [coverage, noncoverage_left, noncoverage_right, ci_length]
