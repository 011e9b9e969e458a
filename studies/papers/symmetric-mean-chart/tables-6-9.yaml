# Sales, Pinho, Medeiros and Bourguignon (2021), Chilean Journal of Statistics 12(1), 37-52.
# The tables need readings that the text does not give: 5,000 resamples, a shift of delta times the sd of one value, and runs
# dropped after 5,000 subgroups. The paper averages 5,000 quantiles or more; we average fewer, and count that error.
# Run lengths do not depend on mu and phi, so one cell stands for the four that are printed.
name: symmetric-mean-chart-tables-6-9
description: ARLs of the bootstrap and Shewhart charts for the mean of power exponential data
seed: 1
replications: 10000
reference: { replications: 2000, quick: 5 }

grid:
  shape: [-0.45, -0.25, 0.3, 0.4]
  n: [1, 2, 3, 10, 100, 500]
  delta: [-3, -2, -1.5, 0, 1.5, 2, 3]
data:
  distribution: power_exponential(mu = delta * sqrt(2^(1 + shape) * gamma(1.5 * (1 + shape)) / gamma((1 + shape) / 2)), phi = 1, kappa = shape)
  in_control: power_exponential(mu = 0, phi = 1, kappa = shape)
  size: n
charts:
  bootstrap: bootstrap(resamples = 5000, repeats = min(200, floor(600 / n) + 1), cap = 5000, capped = drop)
  shewhart: shewhart(cap = 5000, capped = drop)

tables:
  table-6:
    caption: ARL at shape -0.45
    rows: [n, method]
    columns: [delta]
    measures: [arl]
    where: { shape: -0.45 }
  table-7:
    caption: ARL at shape -0.25
    rows: [n, method]
    columns: [delta]
    measures: [arl]
    where: { shape: -0.25 }
  table-8:
    caption: ARL at shape 0.3
    rows: [n, method]
    columns: [delta]
    measures: [arl]
    where: { shape: 0.3 }
  table-9:
    caption: ARL at shape 0.4
    rows: [n, method]
    columns: [delta]
    measures: [arl]
    where: { shape: 0.4 }

published:
  source: Sales, Pinho, Medeiros and Bourguignon (2021)
  files: [table-6.csv, table-7.csv, table-8.csv, table-9.csv]
  replications: 10000
  where: { measure: arl }
  known:
    - where: { method: shewhart }
      reason: Printed cells that must be equal, since they differ only in mu, phi or the sign of the shift, contradict each other.
    - where: { method: bootstrap }
      reason: Scattered slips, and in control at n of 100 or more often the Shewhart cell beside it.
