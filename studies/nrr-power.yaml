# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
# Joins the designs of Figures 4.1 and 4.2, Table 3.15 and section 3.2.
name: nrr-power
description: Size and power of four chi-squared tests of normality, beside Anderson-Darling
seed: 2013
replications: 10000

grid:
  generator:                     # all with mean 0 and variance 1; the first gives the size
    normal: normal(mean = 0, sd = 1)
    logistic: logistic(location = 0, scale = sqrt(3) / pi)
    triangular: triangular(min = -sqrt(6), max = sqrt(6), mode = 0)
    laplace: laplace(location = 0, scale = 1 / sqrt(2))
  n: [100, 200]
  cells: [7, 8, 10, 15, 20, 25, 40]

data:
  distribution: generator
  size: n
model: normal                    # both parameters by maximum likelihood

tests:                           # one sample serves every test and every number of cells
  nrr: nrr(cells = cells)
  dn: dn(cells = cells)
  mcculloch: mcculloch(cells = cells)
  pearson_fisher: pearson_fisher(cells = cells)
  anderson_darling: ad(critical = simulated)
alpha: 0.05

tables:
  power:
    caption: Size and power at level 0.05
    rows: [generator, n, cells]
    columns: [method]
    best: true
    digits: 3

published:
  source: Voinov, Nikulin and Balakrishnan (2013)
  files: [nrr-power.csv]
  replications: 10000
  known:
    - where: { generator: logistic, n: 100, cells: 25, method: mcculloch }
      reason: The printed 0.374 is out of line with our run and with an independent recomputation, which both give about 0.30.
