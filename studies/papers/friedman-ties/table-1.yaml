# Lopez-Vazquez, Tasistro and Hochsztain (2021), Chilean Journal of Statistics 12(1), 23-35.
# The tables are enumerations. Their null law is not stated: every ordering of a block, with ties or without, is equally likely.
name: friedman-ties-table-1
description: Exact critical values of Friedman's test as larger ties are allowed
seed: 1
replications: 10000

grid:
  max_tie: [5, 4, 3, 2]
data:
  distribution: orderings(treatments = 5, max_tie = max_tie)
  size: 4
tests:
  exact: friedman(exact, max_tie = max_tie)
alpha: [0.1, 0.05, 0.025, 0.01, 0.005, 0.001]

tables:
  table-1:
    caption: Five treatments in four blocks; values above the critical one reject
    rows: [measure, max_tie]
    columns: [target]
    measures: [critical_value, quantile, rejection]
    digits: 3

published:
  source: Lopez-Vazquez, Tasistro and Hochsztain (2021)
  files: [table-1.csv]
  replications: 2 # none, in fact: exact values have no Monte Carlo error
  measures: { quantile: critical_value }
  where: { method: exact }
