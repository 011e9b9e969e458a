# Sales, Pinho, Medeiros and Bourguignon (2021), Chilean Journal of Statistics 12(1), 37-52.
# The tables need readings that the text does not give: 5,000 resamples, a shift of delta times the sd of one value, and runs
# dropped after 5,000 subgroups. The paper averages 5,000 quantiles or more; we average fewer, and count that error.
# All replicates share the limits, so two of one subgroup each are enough to show them.
name: symmetric-mean-chart-tables-2-5-limits
description: Bootstrap limits for the mean of Student's t data
seed: 1
replications: 2
reference: { quick: 5 }

grid:
  law:
    - { shape: 3, mu: 100, phi: 1 }
    - { shape: 3, mu: 9, phi: 2 }
    - { shape: 3, mu: 2, phi: 1 }
    - { shape: 3, mu: 3, phi: 3 }
    - { shape: 5, mu: 100, phi: 2 }
    - { shape: 5, mu: 5, phi: 2 }
    - { shape: 5, mu: 2, phi: 2 }
    - { shape: 5, mu: 1, phi: 2 }
    - { shape: 10, mu: 40, phi: 1 }
    - { shape: 10, mu: 2, phi: 1 }
    - { shape: 10, mu: 3, phi: 4 }
    - { shape: 10, mu: 2, phi: 5 }
    - { shape: 20, mu: 100, phi: 3 }
    - { shape: 20, mu: 5, phi: 3 }
    - { shape: 20, mu: 2, phi: 3 }
    - { shape: 20, mu: 1, phi: 3 }
  n: [1, 2, 3, 10, 100, 500]
data:
  distribution: location_scale(student_t(df = shape), location = mu, scale = sqrt(phi))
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
  files: [table-2.csv, table-3.csv, table-4.csv, table-5.csv]
  replications: 200 # its limits average at least a hundred times as many quantiles as ours
  where: { measure: [lcl, ucl] }
  known:
    - where: { table: [table-3, table-5] }
      reason: Misprints, such as 1.69 for 1.17 and 10.10 for 9.01.
