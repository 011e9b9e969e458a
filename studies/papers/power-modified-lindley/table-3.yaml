# Kharazmi, Kumar and Dey (2023), Austrian Journal of Statistics 52(3), 71-95.
# Each printed column looks like one data set. These are means over data sets, with the posterior found by quadrature.
name: power-modified-lindley-table-3
description: Posterior risks under five losses
seed: 1
replications: 1000

grid:
  truth:
    - { alpha: 2, theta: 0.5, a1: 2, a2: 4 }
    - { alpha: 1, theta: 2, a1: 10, a2: 1 }
  n: [30, 50, 75, 100]
data:
  distribution: power_modified_lindley(alpha = alpha, theta = theta)
  size: n
priors:
  alpha: gamma(shape = a1, rate = 1)
  theta: gamma(shape = a2, rate = 2)
sampler: quadrature
estimators:
  bayes_self: bayes(squared)
  bayes_wself: bayes(weighted_squared)
  bayes_mself: bayes(modified_squared)
  bayes_plf: bayes(precautionary)
  bayes_klf: bayes(k_loss)

tables:
  table-3:
    caption: Mean posterior risks
    rows: [alpha, theta, n, target]
    columns: [method]
    measures: [risk]
    digits: 4

published:
  source: Kharazmi, Kumar and Dey (2023)
  files: [table-3.csv]
  replications: 2
  note: The printed risks are judged as if from two data sets, which is the fewest that a comparison takes.
  measures: { posterior_risk: risk }
  known:
    - where: { target: theta }
      reason: Each printed column behaves like one data set.
