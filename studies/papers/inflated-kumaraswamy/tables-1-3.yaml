# Cribari-Neto and Santos (2019), Inflated Kumaraswamy distributions, Anais da Academia Brasileira de Ciencias 91(2),
# e20180955.
# The paper states no redraw rule, but its numbers need one: every point mass must be seen. The rule alone makes the
# bias of lambda, whose estimate is otherwise unbiased.
name: inflated-kumaraswamy-tables-1-3
description: Estimates and intervals in the Kumaraswamy distribution inflated at one
seed: 1
replications: 10000

grid:
  lambda: [0.05, 0.5]
  n: [50, 100, 200, 500]
data:
  distribution: one_inflated_kumaraswamy(lambda = lambda, alpha = 1.5, beta = 3)
  size: n
  redraw: count(x == 1) == 0
estimators: [mle]
intervals: { wald_expected: wald(information = expected) }
level: [0.95, 0.9]
measures: [rel_bias, variance, mse, coverage, noncoverage_left, noncoverage_right]
