# Burkhalter and Lio (2021), Tables 16 and 17: data that the authors simulated.
description: Lifetimes of machine parts
data: { file: ../data/pareto-machine-parts.csv, column: lifetime, size: 6, phase1: 20 }
model: lomax
charts:
  bootstrap_ml: bootstrap(target = quantile(0.1), resamples = 100000)
