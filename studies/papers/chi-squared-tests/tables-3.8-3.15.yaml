# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
name: chi-squared-tests-tables-3.8-3.15
description: Power of tests of normality against the logistic law, at the sizes of three classical data sets
seed: 1
replications: 10000

grid:
  design:
    - { n: 29, cells: 4 }
    - { n: 29, cells: 5 }
    - { n: 29, cells: 6 }
    - { n: 29, cells: 7 }
    - { n: 29, cells: 8 }
    - { n: 58, cells: 4 }
    - { n: 58, cells: 8 }
    - { n: 58, cells: 10 }
    - { n: 58, cells: 15 }
    - { n: 100, cells: 7 }
    - { n: 100, cells: 8 }
    - { n: 100, cells: 10 }
    - { n: 100, cells: 15 }
    - { n: 100, cells: 20 }
    - { n: 100, cells: 25 }
data:
  distribution: logistic(location = 0, scale = sqrt(3) / pi)
  size: n
model: normal
tests:
  nrr: nrr(cells = cells)
  mcculloch: mcculloch(cells = cells)
  pearson_plugin_critical_10.038: pearson_plugin(cells = 7, critical = 10.038)

tables:
  power:
    caption: Power at level 0.05; the plug-in test always has 7 cells
    rows: [n, cells]
    columns: [method]

published:
  source: Voinov, Nikulin and Balakrishnan (2013)
  files: [table-3.8.csv, table-3.12.csv, table-3.15.csv, prose-3.2-3.9.csv]
  replications: 10000
  where: { n: [29, 58, 100] }
  known:
    - where: { table: table-3.8, method: nrr }
      reason: At n = 29 the printed powers of NRR are 0.01 to 0.02 above those of our run and an independent recomputation.
    - where: { n: 100, cells: 25, method: mcculloch }
      reason: The printed 0.374 is out of line with our run and with an independent recomputation, which both give about 0.30.
