# Sales, Pinho, Medeiros and Bourguignon (2021), Chilean Journal of Statistics 12(1), 37-52.
# The tables need readings that the text does not give: 5,000 resamples, a shift of delta times the sd of one value, and runs
# dropped after 5,000 subgroups. The paper averages 5,000 quantiles or more; we average fewer, and count that error.
# All replicates share the limits, so two of one subgroup each are enough to show them.
name: symmetric-mean-chart-tables-6-9-limits
description: Bootstrap limits for the mean of power exponential data
seed: 1
replications: 2
reference: { quick: 5 }

grid:
  law:
    - { shape: -0.45, mu: 50, phi: 3 }
    - { shape: -0.45, mu: 3, phi: 4 }
    - { shape: -0.45, mu: 1, phi: 3 }
    - { shape: -0.45, mu: 1, phi: 6 }
    - { shape: -0.25, mu: 20, phi: 1 }
    - { shape: -0.25, mu: 1, phi: 1 }
    - { shape: -0.25, mu: 2, phi: 5 }
    - { shape: -0.25, mu: 1, phi: 5 }
    - { shape: 0.3, mu: 100, phi: 2 }
    - { shape: 0.3, mu: 5, phi: 2 }
    - { shape: 0.3, mu: 1, phi: 1 }
    - { shape: 0.3, mu: 1, phi: 2 }
    - { shape: 0.4, mu: 200, phi: 3 }
    - { shape: 0.4, mu: 6, phi: 2 }
    - { shape: 0.4, mu: 4, phi: 3 }
    - { shape: 0.4, mu: 2, phi: 3 }
  n: [1, 2, 3, 10, 100, 500]
data:
  distribution: power_exponential(mu = mu, phi = phi, kappa = shape)
  size: n
charts:
  bootstrap: bootstrap(resamples = 5000, repeats = floor(40 / n) + 1, cap = 1)

tables:
  limits:
    caption: Control limits
    rows: [shape, mu, phi, measure]
    columns: [n]
    measures: [lcl, ucl]
    digits: 2

published:
  source: Sales, Pinho, Medeiros and Bourguignon (2021)
  files: [table-6.csv, table-7.csv, table-8.csv, table-9.csv]
  replications: 200 # its limits average at least a hundred times as many quantiles as ours
  where: { measure: [lcl, ucl] }
  known:
    - where: { measure: [lcl, ucl] }
      reason: Misprints, such as upper limits of 0.76 and 0.24 about a mean of 1.
