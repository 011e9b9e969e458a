# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
name: chi-squared-tests-table-7.5
description: Tests of the Poisson law against a binomial law with the same mean
seed: 1
replications: 10000

data:
  distribution: binomial(size = 50, prob = 2 / 50)
  size: 50
model: poisson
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
  table-7.5:
    caption: Power at level 0.05, with n = 50
    rows: [method]
    columns: [measure]

published:
  source: Voinov, Nikulin and Balakrishnan (2013)
  files: [table-7.5.csv]
  replications: 10000
  known:
    - where: { method: [mcculloch, dispersion_lower] }
      reason: The printed rate is 0.01 to 0.02 above that of our run and an independent recomputation; no test has power either way.
    - where: { method: vu_maller }
      reason: The book does not define this test.
