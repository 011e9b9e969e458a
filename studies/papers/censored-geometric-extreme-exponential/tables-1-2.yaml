# Danish and Aslam (2016), Pakistan Journal of Statistics and Operation Research 12(2), 301-316. The maximum
# likelihood columns.
# Table 1 is theta and Table 2 is lambda. For p = 0.8 the text says theta = 1.5, but the numbers are for 2.
name: censored-geometric-extreme-exponential-tables-1-2
description: The geometric extreme exponential distribution under Koziol-Green censoring
seed: 1
replications: 1000

grid:
  p_uncensored: [0.5, 0.8]
  n: [20, 40, 60]
data:
  distribution: geometric_extreme_exponential(theta = 2, lambda = 1)
  size: n
  censoring: koziol_green(beta = 1 / p_uncensored - 1)
estimators: [mle]

tables:
  table-1:
    caption: Maximum likelihood estimates of theta
    rows: [p_uncensored, n]
    columns: [measure]
    targets: [theta]
    measures: [mean, median, mse]
    digits: 3
  table-2:
    caption: Maximum likelihood estimates of lambda
    rows: [p_uncensored, n]
    columns: [measure]
    targets: [lambda]
    measures: [mean, median, mse]
    digits: 3

published:
  source: Danish and Aslam (2016)
  files: [table-1.csv, table-2.csv]
  where: { method: mle }
  replications: 1000
  known:
    - where: { method: mle, target: theta }
      reason: The estimate of theta has a heavier right tail than the printed values imply; an independent recomputation agrees with ours.
