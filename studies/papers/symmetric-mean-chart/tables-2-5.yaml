# Sales, Pinho, Medeiros and Bourguignon (2021), Chilean Journal of Statistics 12(1), 37-52.
# The tables need readings that the text does not give: 5,000 resamples, a shift of delta times the sd of one value, and runs
# dropped after 5,000 subgroups. The paper averages 5,000 quantiles or more; we average fewer, and count that error.
# Run lengths do not depend on mu and phi, so one cell stands for the four that are printed.
name: symmetric-mean-chart-tables-2-5
description: ARLs of the bootstrap and Shewhart charts for the mean of Student's t data
seed: 1
replications: 10000
reference: { replications: 2000, quick: 5 }

grid:
  shape: [3, 5, 10, 20]
  n: [1, 2, 3, 10, 100, 500]
  delta: [-3, -2, -1.5, 0, 1.5, 2, 3]
data:
  distribution: location_scale(student_t(df = shape), location = delta * sqrt(shape / (shape - 2)), scale = 1)
  in_control: location_scale(student_t(df = shape), location = 0, scale = 1)
  size: n
charts:
  bootstrap: bootstrap(resamples = 5000, repeats = min(200, floor(600 / n) + 1), cap = 5000, capped = drop)
  shewhart: shewhart(cap = 5000, capped = drop)

tables:
  table-2:
    caption: ARL at shape 3
    rows: [n, method]
    columns: [delta]
    measures: [arl]
    where: { shape: 3 }
  table-3:
    caption: ARL at shape 5
    rows: [n, method]
    columns: [delta]
    measures: [arl]
    where: { shape: 5 }
  table-4:
    caption: ARL at shape 10
    rows: [n, method]
    columns: [delta]
    measures: [arl]
    where: { shape: 10 }
  table-5:
    caption: ARL at shape 20
    rows: [n, method]
    columns: [delta]
    measures: [arl]
    where: { shape: 20 }

published:
  source: Sales, Pinho, Medeiros and Bourguignon (2021)
  files: [table-2.csv, table-3.csv, table-4.csv, table-5.csv]
  replications: 10000
  where: { measure: arl }
  known:
    - where: { method: shewhart }
      reason: Printed cells that must be equal, since they differ only in mu, phi or the sign of the shift, contradict each other.
    - where: { method: bootstrap }
      reason: Scattered slips, and in control at n of 100 or more often the Shewhart cell beside it.
