# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
# The sample sizes are our choice.
name: chi-squared-tests-figure-3.6
description: Errors of maximum likelihood in the power generalized Weibull law
seed: 1
replications: 600

grid:
  n: [100, 200, 400, 800, 1600]
data:
  distribution: power_generalized_weibull(theta = 3, nu = 3, gamma = 2)
  size: n
estimators: [mle]

tables:
  errors:
    caption: Mean absolute errors
    rows: [n]
    columns: [target]
    measures: [mae]
