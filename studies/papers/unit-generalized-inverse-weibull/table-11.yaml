# Aidi, Dey, Kumar and Seddik-Ameur, on the unit generalized inverse Weibull distribution.
# Only beta and c = alpha * lambda^beta can be estimated. The model has those two.
# The censoring time is not given. We censor at the true 0.8 quantile.
# Its three blocks are not labelled. The size is the same at all parameters, so one cell serves them all.
name: unit-generalized-inverse-weibull-table-11
description: Size of the Bagdonavicius-Nikulin test of the unit generalized inverse Weibull law
seed: 1
replications: 10000

grid:
  n: [10, 20, 50, 130, 350, 500]
data:
  distribution: unit_generalized_inverse_weibull(alpha = 1.2, lambda = 0.9, beta = 3)
  size: n
  censoring: type1(share = 0.2)
distributions:
  identifiable:
    parameters: { c: positive, beta: positive }
    support: unit
    cdf: exp(-c * ((1 - x) / x)^beta)
    quantile: 1 / (1 + (-log(p) / c)^(1 / beta))
model: identifiable
tests:
  bagdonavicius_nikulin: bagdonavicius_nikulin(cells = round(1 + log(n)))
alpha: [0.01, 0.05, 0.1]

tables:
  table-11:
    caption: Size of the test
    rows: [n]
    columns: [target]
    digits: 4

published:
  source: Aidi, Dey, Kumar and Seddik-Ameur
  files: [table-11.csv]
  replications: 10000
  known:
    - where: { table: table-11 }
      reason: The Bagdonavicius-Nikulin test rejects far too often at these sizes, in our run and in an independent recomputation.
