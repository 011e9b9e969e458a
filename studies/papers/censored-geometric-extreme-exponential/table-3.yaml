# Danish and Aslam (2016), Pakistan Journal of Statistics and Operation Research 12(2), 301-316. The maximum
# likelihood columns.
# The printed estimates of beta need a fixed number censored in each sample, which the paper does not state.
name: censored-geometric-extreme-exponential-table-3
description: The Koziol-Green parameter when the number censored is fixed
seed: 1
replications: 1000

grid:
  p_uncensored: [0.5, 0.8]
  n: [20, 40, 60]
data:
  distribution: geometric_extreme_exponential(theta = 2, lambda = 1)
  size: n
  censoring: koziol_green(beta = 1 / p_uncensored - 1, censored = round(n * (1 - p_uncensored)))
estimators: [mle]

tables:
  table-3:
    caption: Maximum likelihood estimates of beta
    rows: [p_uncensored, n]
    columns: [measure]
    targets: [beta]
    measures: [mean, median, mse]
    digits: 4

published:
  source: Danish and Aslam (2016)
  note: Table 3 is read as having a fixed number censored in each sample, which the paper does not state.
  files: [table-3.csv]
  where: { method: mle }
  replications: 1000
