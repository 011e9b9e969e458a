# Holst and Jorgensen (2015), Chilean Journal of Statistics 6(1), 15-36.
# This design is ours: with 400 clusters the sandwich intervals should hold their level.
name: tweedie-longitudinal-mixed-many-clusters
description: The corrected estimating equations with 400 clusters
seed: 1
replications: 10000

data:
  distribution: >-
    tweedie_clusters(times = 10, beta = [3, 0.7], reach = 2.5, sigma2 = 0.5, omega2 = 0.5, rho2 = 0.1, alpha = 0.5)
  size: 400
estimators: { bias_corrected: tweedie(covariates = x) }
intervals: { bias_corrected: tweedie(covariates = x) }

tables:
  recovery:
    caption: Estimates and sandwich intervals
    rows: [target]
    columns: [measure]
    measures: [mean, sd, model_se, coverage]
