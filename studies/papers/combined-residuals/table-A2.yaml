# Ospina, Espinheira, Arias, Xavier, Leiva and Castro (2024), Mathematics 12, 3196. The covariates are drawn once and
# are not printed, so only the averages over the 30 rows can be compared. The paper's x is our u.
name: combined-residuals-table-A2
description: The law of three residuals in a nonlinear gamma regression of mean and precision
seed: 1
replications: 5000

grid:
  truth:
    - { beta1: 1, beta2: 0.8, gamma1: 1, gamma2: 1.5 }
data:
  covariates:
    u: fixed(uniform(min = 0.1, max = 1.1))
    z: fixed(uniform(min = 0.4, max = 1.4))
  distribution: &law gamma_mean(mu = 1 / (beta1 + u^beta2), phi = exp(gamma1 + z^gamma2))
  size: 30
model: *law
estimators:
  ordinary: residuals(standard_pearson)
  deviance: residuals(standard_deviance)
  combined: residuals(combined)

tables:
  table-A2:
    caption: The residuals of each observation
    rows: [target]
    columns: [measure, method]
    measures: [mean, sd, skewness, excess_kurtosis]
    digits: 3
    errors: false

published:
  source: Ospina, Espinheira, Arias, Xavier, Leiva and Castro (2024)
  files: [row-averages.csv]
  where: { table: A2, reading: as_defined }
  pooled: [target]
  note: The errors of row averages are taken at their largest, so small gaps pass. In A1 and A2 the printed sd of the ordinary and deviance residuals is 0.035 above ours, as if divided by 1 - h in place of its root.
  replications: 5000
  known:
    - where: { method: combined, measure: [skewness, excess_kurtosis] }
      reason: The printed combined residual is far more skewed than in our run and an independent recomputation, for no cause that we found.
