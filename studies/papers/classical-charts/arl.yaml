# The exact values are closed forms, and solutions of the run-length integral equations by the R package spc 0.6.7 (Knoth).
name: classical-charts-arl
description: Zero-state ARLs of Shewhart, EWMA and CUSUM charts for a normal mean
seed: 1
replications: 100000

grid:
  delta: [0, 0.5, 1, 2, 3]
data:
  distribution: normal(mean = delta, sd = 1)
  in_control: normal(mean = 0, sd = 1)
charts:
  shewhart: shewhart(limit = 3)
  ewma_0.1: ewma(lambda = 0.1, limit = 2.814)
  ewma_0.1_varying: ewma(lambda = 0.1, limit = 2.814, limits = varying)
  ewma_0.25: ewma(lambda = 0.25, limit = 3)
  cusum_4: cusum(k = 0.5, h = 4)
  cusum_5: cusum(k = 0.5, h = 5)
  cusum_4_upper: cusum(k = 0.5, h = 4, sides = upper)

tables:
  arl:
    caption: Run lengths after a shift of delta standard deviations
    rows: [measure, method]
    columns: [delta]
    measures: [arl, sdrl, rl_median]

published:
  source: Exact values, by the R package spc 0.6.7 (Knoth)
  files: [table-exact.csv]
  replications: 1000000000 # none, in fact: exact values have no Monte Carlo error
