# Goual, Yousof and Ali (2020), Journal of Nonlinear Sciences and Applications 13, doi 10.22436/jnsa.013.06.04.
# The design is that of table-6.yaml. The paper takes 11 degrees of freedom; since beta multiplies the hazard, 10 are right.
name: lomax-inverse-weibull-table-8
description: Size of the Bagdonavicius-Nikulin test of the Lomax inverse Weibull law
seed: 1
replications: 10000

grid:
  n: [30, 100, 200, 500]
data:
  distribution: lomax_inverse_weibull(beta = 1.6, a = 2.5, b = 0.7)
  size: n
  censoring: random(share = 0.2)
tests:
  bagdonavicius_nikulin: bagdonavicius_nikulin(cells = 11, df = 11)
  right_df: bagdonavicius_nikulin(cells = 11)
alpha: [0.01, 0.02, 0.05, 0.1]

tables:
  table-8:
    caption: Size with 11 cells, on the paper's 11 degrees of freedom and on the right 10
    rows: [method, n]
    columns: [target]
    digits: 4

published:
  source: Goual, Yousof and Ali (2020)
  note: Table 8 states no design; ours is that of Table 6, with 11 cells.
  files: [table-8.csv]
  replications: 10000
  measures: { non_rejection: 1 - rejection }
  known:
    - where: { table: table-8 }
      reason: The Bagdonavicius-Nikulin test rejects far too often at these sizes; one printed value is also a slip, 0.9899 for about 0.90.
