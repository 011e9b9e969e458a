# Cribari-Neto and Santos (2019), Inflated Kumaraswamy distributions, Anais da Academia Brasileira de Ciencias 91(2),
# e20180955.
# The paper states no redraw rule, but its numbers need one: every point mass must be seen.
# It does not give p; the table reproduces at 0.5.
name: inflated-kumaraswamy-table-8
description: Power of three tests of the total mass at zero and one
seed: 1
replications: 10000

grid:
  truth:
    - { lambda: 0.2, null_value: 0.1 }
    - { lambda: 0.4, null_value: 0.5 }
  n: [50, 100, 200, 500]
data:
  distribution: zero_one_inflated_kumaraswamy(lambda = lambda, p = 0.5, alpha = 1.5, beta = 3)
  size: n
  redraw: count(x == 0) == 0 | count(x == 1) == 0
tests:
  lr: lr(lambda == null_value)
  wald: wald(lambda == null_value, information = expected)
  score: score(lambda == null_value)
alpha: [0.05, 0.1]

tables:
  table-8:
    caption: Power at lambda = 0.2 against 0.1, and 0.4 against 0.5
    rows: [null_value, target, method]
    columns: [n]
    digits: 4

published:
  source: Cribari-Neto and Santos (2019)
  note: A sample that lacks a point mass is drawn again, a rule that the paper does not state.
  files: [table-8.csv]
  replications: 10000
