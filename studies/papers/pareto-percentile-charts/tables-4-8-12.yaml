# Burkhalter and Lio (2021), Chilean Journal of Statistics 12(1), 3-21. Their generalized Pareto law is the Lomax.
# Most subgroups have no finite estimate, and plot the percentile of the exponential limit. The paper does not mention them.
name: pareto-percentile-charts-tables-4-8-12
description: Lomax percentiles in control, on the bootstrap chart by maximum likelihood
seed: 1
replications: 10000
reference: { replications: 80, quick: 1 }

grid:
  m: [4, 5, 6]
  far: [0.1, 0.01, 0.0027, 0.002]
  p: [0.01, 0.05, 0.1, 0.25]
data:
  distribution: lomax(shape = 2.5, rate = 1)
  size: m
  phase1: 20
charts:
  bootstrap_ml: bootstrap(target = quantile(p), rate = far)

tables:
  table-4:
    caption: Run lengths in control
    rows: [far, m]
    columns: [p, measure]
    measures: [arl, sdrl]
  table-8:
    caption: Mean limits
    rows: [far, m]
    columns: [p, measure]
    measures: [lcl, ucl]
  table-12:
    caption: The limits' sd over phase I samples; the paper prints a hundredth of it
    rows: [far, m]
    columns: [p, measure]
    measures: [lcl_sd, ucl_sd]

published:
  source: Burkhalter and Lio (2021)
  files: [table-4.csv, table-8.csv, table-12.csv]
  replications: 10000
  note: The paper makes one run for each phase I, and we make ten, so its error is larger than the one assumed here.
  measures: { arl_se: sdrl / 100, lcl_se: lcl_sd / 100, ucl_se: ucl_sd / 100 }
  known:
    - where: { table: table-4, measure: arl_se }
      reason: 1.3 to 1.75 times ours; at a rate of 0.1 it implies an SDRL of 13 for an ARL of 10.
    - where: { table: [table-8, table-12] }
      reason: The printed limits are near those of a statistic that holds the shape at 2.5, which suggests an optimiser that barely moved it.
