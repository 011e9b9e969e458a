# Holst and Jorgensen (2015), Chilean Journal of Statistics 6(1), 15-36.
# The paper does not say how it sums up the 16 settings of a row, or what it does with failed fits. We pool the solved ones.
name: tweedie-longitudinal-mixed-table-2
description: Estimating equations for Tweedie clusters with a latent AR(1) process
seed: 1
replications: 4000
reference: { replications: 50, quick: 3 }

grid:
  T: [10, 50]
  I: [5, 25]
  r1: [2, 3]
  r2: [2, 3]
  response:
    - { r3: 1, rho2: 1 }
    - { r3: 1.5, rho2: 0.5 }
    - { r3: 2, rho2: 0.1 }
    - { r3: 3, rho2: 0.01 }
data:
  distribution: >-
    tweedie_clusters(times = T, beta = [3, 0.7], reach = 2.5, sigma2 = 0.5, omega2 = 0.5, rho2 = rho2, alpha = 0.5,
    r1 = r1, r2 = r2, r3 = r3)
  size: I
estimators:
  uncorrected: tweedie(covariates = x, power = r3, corrected = no)
  bias_corrected: tweedie(covariates = x, power = r3)
  uncorrected_r3_estimated: tweedie(covariates = x, power = r3, corrected = no, free_power = yes)
  bias_corrected_r3_estimated: &model tweedie(covariates = x, power = r3, free_power = yes)
intervals: { bias_corrected_r3_estimated: *model }

tables:
  table-2:
    caption: Coverage of the sandwich intervals of the corrected fit
    rows: [T, I, r1, r2, r3, rho2]
    columns: [target]
    measures: [coverage]
  figures-1-2:
    caption: Medians of the estimates
    rows: [T, I, r1, r2, r3, rho2, method]
    columns: [target]
    measures: [median]

published:
  source: Holst and Jorgensen (2015)
  files: [table-2.csv]
  replications: 4000
  pooled: [r1, r2, r3, rho2]
  known:
    - where: { measure: coverage }
      reason: The printed coverage is above what so few clusters can give. With five normal values, a mean plus and minus 1.96 errors covers only 88%.
