# Lopez-Vazquez, Tasistro and Hochsztain (2021), Chilean Journal of Statistics 12(1), 23-35.
# This row of Table 1 follows the classical convention: the printed value itself rejects.
name: friedman-ties-table-1-no-ties
description: Exact critical values of Friedman's test without ties
seed: 1
replications: 10000

data:
  distribution: orderings(treatments = 5, max_tie = 1)
  size: 4
tests:
  exact_inclusive: friedman(exact, max_tie = 1)
alpha: [0.1, 0.05, 0.025, 0.01, 0.005, 0.001]

tables:
  table-1:
    caption: Five treatments in four blocks
    rows: [measure]
    columns: [target]
    measures: [critical_value, first_rejected, rejection]
    digits: 3

published:
  source: Lopez-Vazquez, Tasistro and Hochsztain (2021)
  files: [table-1.csv]
  replications: 2 # none, in fact: exact values have no Monte Carlo error
  measures: { quantile: first_rejected }
  where: { method: exact_inclusive }
