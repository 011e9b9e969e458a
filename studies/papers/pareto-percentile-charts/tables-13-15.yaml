# Burkhalter and Lio (2021), Chilean Journal of Statistics 12(1), 3-21. Their generalized Pareto law is the Lomax.
# Most subgroups have no finite estimate, and plot the percentile of the exponential limit. The paper does not mention them.
name: pareto-percentile-charts-tables-13-15
description: Lomax percentiles after a shift, on the bootstrap chart by maximum likelihood
seed: 1
replications: 10000
reference: { replications: 30, quick: 1 }

grid:
  shifted:
    - { alpha1: 5, lambda1: 2.5 }
    - { alpha1: 5, lambda1: 1 }
    - { alpha1: 2.5, lambda1: 2 }
  m: [4, 5, 6]
  far: [0.1, 0.01, 0.0027, 0.002]
  p: [0.01, 0.05, 0.1, 0.25]
data:
  distribution: lomax(shape = alpha1, rate = lambda1)
  in_control: lomax(shape = 2.5, rate = 1)
  size: m
  phase1: 20
charts:
  bootstrap_ml: bootstrap(target = quantile(p), rate = far)

tables:
  table-13:
    caption: Run lengths after a shift to shape 5 and rate 2.5
    rows: [far, m]
    columns: [p, measure]
    measures: [arl, sdrl]
    where: { alpha1: 5, lambda1: 2.5 }
  table-14:
    caption: Run lengths after a shift to shape 5 and rate 1
    rows: [far, m]
    columns: [p, measure]
    measures: [arl, sdrl]
    where: { alpha1: 5, lambda1: 1 }
  table-15:
    caption: Run lengths after a shift to shape 2.5 and rate 2
    rows: [far, m]
    columns: [p, measure]
    measures: [arl, sdrl]
    where: { alpha1: 2.5, lambda1: 2 }

published:
  source: Burkhalter and Lio (2021)
  files: [table-13.csv, table-14.csv, table-15.csv]
  replications: 10000
  measures: { arl_se: sdrl / 100 }
  known:
    - where: { method: bootstrap_ml }
      reason: These follow from the lower limits of Table 8, which are over ten times too high.
