# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
name: chi-squared-tests-table-4.1
description: Tests of normality with Neyman-Pearson classes
seed: 1
replications: 10000

grid:
  generator:
    logistic: logistic(location = 0, scale = sqrt(3) / pi)
    triangular: triangular(min = -sqrt(6), max = sqrt(6), mode = 0)
    laplace: laplace(location = 0, scale = 1 / sqrt(2))
data:
  distribution: generator
  size: 200
model: normal
tests:
  nrr_two: nrr(cells = neyman_pearson(generator))
  nrr: nrr(cells = neyman_pearson(generator, classes = pieces))
  dn: dn(cells = neyman_pearson(generator, classes = pieces))
  mcculloch: mcculloch(cells = neyman_pearson(generator, classes = pieces))
  pearson_fisher: pearson_fisher(cells = neyman_pearson(generator, classes = pieces))
  anderson_darling: ad

tables:
  table-4.1:
    caption: Power at level 0.05 with n = 200, for two classes and for four
    rows: [generator]
    columns: [method]

published:
  source: Voinov, Nikulin and Balakrishnan (2013)
  files: [table-4.1.csv]
  replications: 10000
  note: The Neyman-Pearson classes are held at the crossing points of the standardised laws.
  known:
    - where: { generator: triangular, method: nrr_two }
      reason: With two classes against the triangular law, the printed power is about 0.02 below that of our run and an independent recomputation.
