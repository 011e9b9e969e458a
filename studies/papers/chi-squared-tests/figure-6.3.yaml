# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
# The book does not say how it shared the level between the two parts. We give both the same.
name: chi-squared-tests-figure-6.3
description: The HRM component and Anderson-Darling as one test of the logistic law
seed: 1
replications: 10000

grid:
  generator:
    logistic: logistic(location = 0, scale = sqrt(3) / pi)
    normal: normal(mean = 0, sd = 1)
  cells: [4, 8, 12]
data:
  distribution: generator
  size: 200
model: logistic
tests:
  hrm: hrm(equiprobable(cells, at = logistic(scale = sqrt(3) / pi)))
  dn: dn(equiprobable(cells, at = logistic(scale = sqrt(3) / pi)), estimator = moments)
  hrm_component: hrm_component(equiprobable(cells, at = logistic(scale = sqrt(3) / pi)))
  anderson_darling: ad(estimator = moments, runs = 10000)
  intersection: intersection(
    hrm_component(equiprobable(cells, at = logistic(scale = sqrt(3) / pi))), ad(estimator = moments, runs = 2000),
    runs = 10000, under = logistic(scale = sqrt(3) / pi))

tables:
  power:
    caption: Size and power at level 0.05, with n = 200 and fixed cells
    rows: [generator, cells]
    columns: [method]
