# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
# The book's statistics are undefined for this law, whose threshold is irregular. We take the shifted form of each.
name: chi-squared-tests-figure-4.3
description: Tests of the two-parameter exponential law
seed: 1
replications: 10000

grid:
  generator:
    exponential: exponential2(location = 1, scale = 1)
    half_normal: location_scale(half_normal, location = 1)
    triangular: location_scale(beta(shape1 = 1, shape2 = 2), location = 1)
    uniform: uniform(min = 1, max = 2)
  cells: [3, 6, 15, 40]
data:
  distribution: generator
  size: 200
model: exponential2
tests:
  nrr: shifted(nrr(cells = cells))
  dn: shifted(dn(cells = cells))
  mcculloch: shifted(mcculloch(cells = cells))
  pearson_fisher: shifted(pearson_fisher(cells = cells))
  anderson_darling: shifted(ad, critical = simulated)

tables:
  power:
    caption: Size and power at level 0.05, with n = 200
    rows: [generator, cells]
    columns: [method]
