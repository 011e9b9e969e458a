# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
# The figures print no numbers; figure-4.4.csv has an independent recomputation.
name: chi-squared-tests-figures-4.4-4.5
description: Tests of the logistic law at the moment estimate, and after one scoring step
seed: 1
replications: 10000

grid:
  generator:
    logistic: logistic(location = 0, scale = sqrt(3) / pi)
    normal: normal(mean = 0, sd = 1)
  n: [100, 200]
  cells: [6, 10, 14, 20]
data:
  distribution: generator
  size: n
model: logistic
tests:
  hrm: hrm(cells = cells)
  dn: dn(cells = cells, estimator = moments)
  hrm_component: hrm_component(cells = cells)
  pearson_fisher: pearson_fisher(cells = cells, estimator = moments)
  nrr_one_step: nrr(cells = cells, estimator = one_step)
alpha: [0.05, 0.1]

tables:
  power:
    caption: Size and power
    rows: [target, generator, n, cells]
    columns: [method]
