# What censoring costs: the same law under five schemes that each hide about 30% of the units.
description: A Weibull fit under five kinds of censoring
replications: 2000
grid:
  scheme:
    complete: none
    type1: type1(share = 0.3)
    type2: type2(failures = 0.7 * n)
    progressive: progressive(removals = even, failures = 0.7 * n)
    random: random(share = 0.3, by = exponential)
    left: left(share = 0.3)
  n: [40]
data:
  distribution: weibull(shape = 1.5, scale = 2)
  size: n
  censoring: scheme
estimators: [mle]

tables:
  cost:
    caption: Bias and RMSE by scheme
    rows: [scheme]
    columns: [target, measure]
    measures: [bias, rmse]
    digits: 3
  shares:
    caption: Shares censored
    rows: [scheme]
    columns: [measure]
    measures: [censored_share]
