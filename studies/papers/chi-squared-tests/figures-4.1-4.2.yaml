# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
# studies/nrr-power.yaml has these at more sizes. This adds the plug-in test with its own limit law, and the uniform law.
name: chi-squared-tests-figures-4.1-4.2
description: Six tests of normality against four symmetric laws
seed: 1
replications: 10000

grid:
  generator:
    normal: normal(mean = 0, sd = 1)
    logistic: logistic(location = 0, scale = sqrt(3) / pi)
    triangular: triangular(min = -sqrt(6), max = sqrt(6), mode = 0)
    uniform: uniform(min = -sqrt(3), max = sqrt(3))
    laplace: laplace(location = 0, scale = 1 / sqrt(2))
  cells: [4, 10, 20, 40]
data:
  distribution: generator
  size: 100
model: normal
tests:
  nrr: nrr(cells = cells)
  dn: dn(cells = cells)
  mcculloch: mcculloch(cells = cells)
  dahiya_gurland: pearson_plugin(cells = cells)
  pearson_fisher: pearson_fisher(cells = cells)
  anderson_darling: ad

tables:
  power:
    caption: Size and power at level 0.05, with n = 100
    rows: [generator, cells]
    columns: [method]
