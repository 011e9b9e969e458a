# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
name: chi-squared-tests-table-7.7
description: Tests of a binomial law against the Poisson law with the same mean
seed: 1
replications: 10000

data:
  distribution: poisson(lambda = 2)
  size: 50
model: binomial(size = 50)
tests:
  nrr: nrr(cells = [0, 1, 2, 3])
  dn: dn(cells = [0, 1, 2, 3])
  mcculloch: mcculloch(cells = [0, 1, 2, 3])
  mcculloch_two: mcculloch(cells = fixed([1, 3], classes = [2, 1, 2]))
  pearson_fisher: pearson_fisher(cells = [0, 1, 2, 3])
  bolshev_mirvaliev: bolshev_mirvaliev(cells = [0, 1, 2, 3])
  dispersion_upper: dispersion
  dispersion_lower: dispersion(tail = lower)

tables:
  table-7.7:
    caption: Power at level 0.05, with n = 50
    rows: [method]
    columns: [measure]

published:
  source: Voinov, Nikulin and Balakrishnan (2013)
  files: [table-7.7.csv]
  replications: 10000
  known:
    - where: { method: tarone }
      reason: The book does not define this test.
