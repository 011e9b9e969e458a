# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
name: chi-squared-tests-figures-3.1-3.2
description: How the power of the parts of the NRR statistic grows with the sample size
seed: 1
replications: 10000

grid:
  expected: [5, 10]              # values in a cell
  n: [40, 100, 150, 200, 250, 300]
  cells: n / expected
data:
  distribution: logistic(location = 0, scale = sqrt(3) / pi)
  size: n
model: normal
tests:
  nrr: nrr(cells = cells)
  dn: dn(cells = cells)
  mcculloch: mcculloch(cells = cells)

tables:
  power:
    caption: Power against the logistic law at level 0.05
    rows: [expected, n, cells]
    columns: [method]

published:
  source: Voinov, Nikulin and Balakrishnan (2013)
  files: [prose-3.2-3.9.csv]
  replications: 10000
  where: { n: [40, 200, 300] }
  known:
    - where: { n: 40, method: dn }
      reason: The 0.082 that the text gives for n = 40 fits n = 200 with 40 cells.
