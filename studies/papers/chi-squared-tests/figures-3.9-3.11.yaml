# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
# The book rejects in the lower tail. The figures print no numbers; figure-3.9-3.11.csv has an independent recomputation.
name: chi-squared-tests-figures-3.9-3.11
description: Tests of the power generalized Weibull law against three near neighbours
seed: 1
replications: 5000

grid:
  generator:
    power_generalized_weibull: power_generalized_weibull(theta = 3, nu = 3, gamma = 2)
    exponentiated_weibull: exponentiated_weibull(shape = 3, scale = 4.5, power = 1.03)
    generalized_weibull: generalized_weibull(alpha = 0.3, sigma = 4.2, lambda = 0.0006)
    weibull3: weibull3(shape = 2.5, scale = 4, location = 0.3)
  cells: [5, 10, 20, 40]
data:
  distribution: generator
  size: 200
model: power_generalized_weibull
tests:
  nrr_upper: nrr(cells = cells)
  nrr_lower: nrr(cells = cells, tail = lower)
  dn_upper: dn(cells = cells)
  dn_lower: dn(cells = cells, tail = lower)
  mcculloch_upper: mcculloch(cells = cells)
  mcculloch_lower: mcculloch(cells = cells, tail = lower)
  anderson_darling: ad(runs = 5000)
  cramer_von_mises: cvm(runs = 5000)

tables:
  power:
    caption: Size and power at level 0.05, with n = 200
    rows: [generator, method]
    columns: [cells]
