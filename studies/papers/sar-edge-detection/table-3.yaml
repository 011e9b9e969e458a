# Nascimento, Silva and Frery (2021), Chilean Journal of Statistics 12(1), 71-82.
# The shortest segment is not stated; we take 10. The printed measure is the absolute bias, which hides the spread.
# A G0 fit often runs to the gamma limit, and the Kullback-Leibler distance depends on where it stops: here at gamma = exp(13).
name: sar-edge-detection-table-3
description: Edge detectors that fit G0 laws
seed: 1
replications: 1000
reference: { replications: 120, quick: 1 }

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
  g0_kl: edge(kl, law = g0(looks = 4), upper = [0, exp(13)])
  g0_renyi: edge(renyi, law = g0(looks = 4), upper = [0, exp(13)])

tables:
  table-3:
    caption: Error of the estimated edge, in pixels
    rows: [data, nu0, nu1, measure]
    columns: [method]
    measures: [abs_bias, rmse]
    digits: 2

published:
  source: Nascimento, Silva and Frery (2021)
  files: [table-3.csv]
  replications: 1000
  known:
    - where: { data: g0 }
      reason: On G0 data the printed biases are far below ours. The shortest segment is not stated, and these detectors are sensitive to it.
