# Burkhalter and Lio (2021), Chilean Journal of Statistics 12(1), 3-21. Their generalized Pareto law is the Lomax.
# Most subgroups have no finite estimate, and plot the percentile of the exponential limit. The paper does not mention them.
name: pareto-percentile-charts-tables-3-7-11
description: Lomax percentiles in control, on the bootstrap chart by modified moments
seed: 1
replications: 10000
reference: { replications: 40, quick: 1 }

grid:
  m: [4, 5, 6]
  far: [0.1, 0.01, 0.0027, 0.002]
  p: [0.01, 0.05, 0.1, 0.25]
data:
  distribution: lomax(shape = 2.5, rate = 1)
  size: m
  phase1: 20
charts:
  bootstrap_mmm: bootstrap(target = quantile(p), rate = far, estimator = modified_moments)

tables:
  table-3:
    caption: Run lengths in control
    rows: [far, m]
    columns: [p, measure]
    measures: [arl, sdrl]
  table-7:
    caption: Mean limits
    rows: [far, m]
    columns: [p, measure]
    measures: [lcl, ucl]
  table-11:
    caption: The limits' sd over phase I samples; the paper prints a hundredth of it
    rows: [far, m]
    columns: [p, measure]
    measures: [lcl_sd, ucl_sd]

published:
  source: Burkhalter and Lio (2021)
  files: [table-3.csv, table-7.csv, table-11.csv]
  replications: 10000
  note: The paper makes one run for each phase I, and we make ten, so its error is larger than the one assumed here.
  measures: { arl_se: sdrl / 100, lcl_se: lcl_sd / 100, ucl_se: ucl_sd / 100 }
  known:
    - where: { method: bootstrap_mmm }
      reason: The printed ARL swings with p, although a bootstrap chart calibrates itself. The paper does not say what it does where the equation has no root.
