# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
name: chi-squared-tests-figure-3.7
description: The null law of the NRR statistic for the power generalized Weibull law, beside the chi-squared law
seed: 1
replications: 10000

data:
  distribution: power_generalized_weibull(theta = 3, nu = 3, gamma = 2)
  size: 200
tests:
  nrr: nrr(cells = 10)
alpha: [0.9, 0.75, 0.5, 0.25, 0.1, 0.05, 0.01]

tables:
  null-law:
    caption: Simulated quantiles, and those of the chi-squared law with 9 degrees of freedom
    rows: [target]
    columns: [measure]
    measures: [quantile, critical_value, rejection]
