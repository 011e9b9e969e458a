# Ospina, Espinheira, Arias, Xavier, Leiva and Castro (2024), Mathematics 12, 3196. The covariates are drawn once and
# are not printed, so only the averages over the 30 rows can be compared. The paper's x is our u.
name: combined-residuals-table-A3
description: The law of three residuals in a nonlinear inverse Gaussian regression of mean and precision
seed: 1
replications: 5000

grid:
  truth:
    - { beta1: -0.45, beta2: 0.9, gamma1: -0.2, gamma2: -0.4 }
data:
  covariates:
    u: fixed(uniform(min = 0.1, max = 1.1))
    z: fixed(uniform(min = 0.4, max = 1.4))
  distribution: &law inverse_gaussian(mean = exp(beta1 + u^beta2), shape = exp(gamma1 + z^gamma2))
  size: 30
model: *law
estimators:
  ordinary: residuals(standard_pearson)
  deviance: residuals(standard_deviance)
  combined: residuals(combined)

tables:
  table-A3:
    caption: The residuals of each observation
    rows: [target]
    columns: [measure, method]
    measures: [mean, sd, skewness, excess_kurtosis]
    digits: 3
    errors: false

published:
  source: Ospina, Espinheira, Arias, Xavier, Leiva and Castro (2024)
  files: [row-averages.csv]
  where: { table: A3, reading: as_defined }
  pooled: [target]
  replications: 5000
  known:
    - where: { method: deviance, measure: [mean, sd] }
      reason: The printed deviance residual is sqrt(2) times that of the definition.
