# A quantile takes its truth from the generating law, and a parameter from the model's pseudo-true value.
description: A Weibull model fitted to log-normal data
replications: 2000
grid:
  n: [50, 500]
data:
  distribution: lognormal(meanlog = 0, sdlog = 0.5)
  size: n
model: weibull
targets: [median, quantile(0.99), survival(2)]
estimators: [mle]
intervals: [wald]
measures: [bias, sd, rel_se_error, coverage, be_coverage]
