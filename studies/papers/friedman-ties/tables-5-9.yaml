# Lopez-Vazquez, Tasistro and Hochsztain (2021), Chilean Journal of Statistics 12(1), 23-35.
# The tables are enumerations. Their null law is not stated: every ordering of a block, with ties or without, is equally likely.
name: friedman-ties-tables-5-9
description: Exact critical values of Friedman's test with ties, and the size of the chi-squared test
seed: 1
replications: 10000

grid:
  design:
    - { k: 3, n: 3 }
    - { k: 3, n: 4 }
    - { k: 3, n: 5 }
    - { k: 3, n: 6 }
    - { k: 3, n: 7 }
    - { k: 3, n: 8 }
    - { k: 3, n: 9 }
    - { k: 3, n: 10 }
    - { k: 3, n: 11 }
    - { k: 4, n: 2 }
    - { k: 4, n: 3 }
    - { k: 4, n: 4 }
    - { k: 4, n: 5 }
    - { k: 4, n: 6 }
    - { k: 5, n: 2 }
    - { k: 5, n: 3 }
    - { k: 5, n: 4 }
    - { k: 6, n: 2 }
    - { k: 6, n: 3 }
    - { k: 7, n: 2 }
data:
  distribution: orderings(treatments = k)
  size: n
tests:
  exact: friedman(exact)
  chi_square: friedman(asymptotic)
alpha: [0.1, 0.05, 0.025, 0.01, 0.005, 0.001]

tables:
  critical-values:
    caption: Values above these reject
    rows: [k, method, n]
    columns: [target]
    measures: [critical_value]
    methods: [exact]
    digits: 3
    errors: false
  size:
    caption: Simulated size of the exact test and of the chi-squared one
    rows: [k, n]
    columns: [target, method]
    targets: [0.1, 0.05, 0.01]
    measures: [rejection]

published:
  source: Lopez-Vazquez, Tasistro and Hochsztain (2021)
  files: [table-5.csv, table-6.csv, table-7.csv, table-8.csv, table-9.csv]
  replications: 2 # none, in fact: exact values have no Monte Carlo error
  measures: { quantile: critical_value }
  known:
    - where: { table: [table-6, table-9], method: exact }
      reason: For 4 and 7 treatments, many printed values are not those of the law that gives all the other tables. An independent enumeration agrees with ours.
