# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
name: chi-squared-tests-table-4.2
description: Tests of the logistic law with Neyman-Pearson classes, at the moment estimate
seed: 1
replications: 10000

grid:
  generator:
    normal: normal(mean = 0, sd = 1)
    triangular: triangular(min = -sqrt(6), max = sqrt(6), mode = 0)
    laplace: laplace(location = 0, scale = 1 / sqrt(2))
data:
  distribution: generator
  size: 200
model: logistic
tests:
  hrm_two: hrm(cells = neyman_pearson(generator, at = logistic(scale = sqrt(3) / pi)))
  hrm: hrm(cells = neyman_pearson(generator, at = logistic(scale = sqrt(3) / pi), classes = pieces))
  dn: dn(cells = neyman_pearson(generator, at = logistic(scale = sqrt(3) / pi), classes = pieces), estimator = moments)
  hrm_component: hrm_component(cells = neyman_pearson(generator, at = logistic(scale = sqrt(3) / pi), classes = pieces))
  pearson_fisher: pearson_fisher(cells = neyman_pearson(generator, at = logistic(scale = sqrt(3) / pi), classes = pieces), estimator = moments)
  anderson_darling: ad(estimator = moments)

tables:
  table-4.2:
    caption: Power at level 0.05 with n = 200, for two classes and for four
    rows: [generator]
    columns: [method]

published:
  source: Voinov, Nikulin and Balakrishnan (2013)
  files: [table-4.2.csv]
  replications: 10000
  note: The Neyman-Pearson classes are held at the crossing points of the standardised laws.
  known:
    - where: { generator: triangular, method: hrm_two }
      reason: With two classes against the triangular law, the printed power is about 0.02 below that of our run and an independent recomputation.
