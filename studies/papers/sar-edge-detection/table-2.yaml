# Nascimento, Silva and Frery (2021), Chilean Journal of Statistics 12(1), 71-82.
# The shortest segment is not stated; we take 10. The printed measure is the absolute bias, which hides the spread.
name: sar-edge-detection-table-2
description: Edge detectors that fit gamma laws
seed: 1
replications: 1000
reference: { quick: 2 }

grid:
  laws:
    - { data: gamma, nu0: 1, nu1: 4, left: gamma(shape = 1, rate = 1), right: gamma(shape = 4, rate = 4) }
    - { data: gamma, nu0: 1, nu1: 6, left: gamma(shape = 1, rate = 1), right: gamma(shape = 6, rate = 6) }
    - { data: gamma, nu0: 1, nu1: 8, left: gamma(shape = 1, rate = 1), right: gamma(shape = 8, rate = 8) }
    - { data: g0, nu0: 1.5, nu1: 3, left: g0(alpha = -1.5, gamma = 1.5, looks = 4), right: g0(alpha = -3, gamma = 3, looks = 4) }
    - { data: g0, nu0: 1.5, nu1: 5, left: g0(alpha = -1.5, gamma = 1.5, looks = 4), right: g0(alpha = -5, gamma = 5, looks = 4) }
    - { data: g0, nu0: 3, nu1: 5, left: g0(alpha = -3, gamma = 3, looks = 4), right: g0(alpha = -5, gamma = 5, looks = 4) }
data:
  groups:
    first: { distribution: left, size: 100 }
    second: { distribution: right, size: 100 }
estimators:
  gamma_likelihood: edge(likelihood, law = gamma)
  gamma_kl: edge(kl, law = gamma)
  gamma_renyi: edge(renyi, law = gamma)
  gamma_bhattacharyya: edge(bhattacharyya, law = gamma)
  gamma_hellinger: edge(hellinger, law = gamma)

tables:
  table-2:
    caption: Error of the estimated edge, in pixels
    rows: [data, nu0, nu1, measure]
    columns: [method]
    measures: [abs_bias, rmse]
    digits: 2

published:
  source: Nascimento, Silva and Frery (2021)
  files: [table-2.csv]
  replications: 1000
  known:
    - where: { table: table-2 }
      reason: The printed errors are up to a hundred times ours, and grow as the edge gets easier.
