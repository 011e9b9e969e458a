# Cribari-Neto and Santos (2019), Inflated Kumaraswamy distributions, Anais da Academia Brasileira de Ciencias 91(2),
# e20180955.
# The paper states no redraw rule, but its numbers need one: every point mass must be seen. The rule alone makes the
# bias of lambda, whose estimate is otherwise unbiased.
name: inflated-kumaraswamy-tables-2-4
description: Estimates and intervals in the Kumaraswamy distribution inflated at zero and one
seed: 1
replications: 10000

grid:
  lambda: [0.05, 0.5]
  n: [50, 100, 200, 500]
data:
  distribution: zero_one_inflated_kumaraswamy(lambda = lambda, p = 0.5, alpha = 1.5, beta = 3)
  size: n
  redraw: count(x == 0) == 0 | count(x == 1) == 0
estimators: [mle]
intervals: { wald_expected: wald(information = expected) }
level: [0.95, 0.9]

tables:
  table-2:
    caption: Relative bias, variance and MSE of the maximum likelihood estimates
    rows: [lambda, target, measure]
    columns: [n]
    measures: [rel_bias, variance, mse]
    where: { level: 0.95 }
    digits: 4
  table-4:
    caption: Coverage and both tails of the Wald intervals
    rows: [lambda, level, target, measure]
    columns: [n]
    measures: [coverage, noncoverage_left, noncoverage_right]
    digits: 4

published:
  source: Cribari-Neto and Santos (2019)
  note: A sample that lacks a point mass is drawn again, a rule that the paper does not state.
  files: [table-2.csv, table-4.csv]
  replications: 10000
