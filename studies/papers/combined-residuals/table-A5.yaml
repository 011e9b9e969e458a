# Ospina, Espinheira, Arias, Xavier, Leiva and Castro (2024), Mathematics 12, 3196. The covariates are drawn once and
# are not printed, so only the averages over the 30 rows can be compared. The paper's x is our u.
name: combined-residuals-table-A5
description: The law of three residuals in a nonlinear double Poisson regression of mean and precision
seed: 1
replications: 5000
reference: { replications: 1500 }

grid:
  truth:
    - { beta1: 1, beta2: 0.8, gamma1: -0.4, gamma2: -0.2 }
data:
  covariates:
    u: fixed(uniform(min = 0.1, max = 1.1))
    z: fixed(uniform(min = 0.4, max = 1.4))
  distribution: &law double_poisson(mu = exp(beta1 + u^beta2), phi = exp(gamma1 + z^gamma2))
  size: 30
model: *law
estimators:
  ordinary: residuals(standard_pearson)
  deviance: residuals(standard_deviance)
  combined: residuals(combined)

tables:
  table-A5:
    caption: The residuals of each observation
    rows: [target]
    columns: [measure, method]
    measures: [mean, sd, skewness, excess_kurtosis]
    digits: 3
    errors: false

published:
  source: Ospina, Espinheira, Arias, Xavier, Leiva and Castro (2024)
  files: [row-averages.csv]
  where: { table: A5, reading: as_defined }
  pooled: [target]
  replications: 5000
  known:
    - where: { table: A5 }
      reason: The paper's listing fits a negative binomial law, and takes its size as the double Poisson's precision.
