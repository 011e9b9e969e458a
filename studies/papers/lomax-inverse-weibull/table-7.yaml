# Goual, Yousof and Ali (2020), Journal of Nonlinear Sciences and Applications 13, doi 10.22436/jnsa.013.06.04.
# The parameters and the cells are not given. We take those of its Table 5 and Figure 8.
name: lomax-inverse-weibull-table-7
description: Size of the NRR test of the Lomax inverse Weibull law
seed: 1
replications: 10000

grid:
  n: [30, 50, 100, 250, 500]
data:
  distribution: lomax_inverse_weibull(beta = 1.2, a = 2.5, b = 0.8)
  size: n
tests:
  nikulin_rao_robson: nrr(cells = 12)
alpha: [0.01, 0.02, 0.05, 0.1]

tables:
  table-7:
    caption: Size of the NRR test with 12 cells
    rows: [n]
    columns: [target]
    digits: 4

published:
  source: Goual, Yousof and Ali (2020)
  note: Table 7 states no parameters or cells; ours are those of its Table 5, and 12.
  files: [table-7.csv]
  replications: 10000
  measures: { non_rejection: 1 - rejection }
  known:
    - where: { n: [30, 50] }
      reason: With 12 cells the test is conservative in small samples. The paper does not state its cells.
