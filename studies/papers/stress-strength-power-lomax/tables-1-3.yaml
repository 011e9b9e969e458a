# Haj Ahmad, Almetwally and Ramadan (2022), AIMS Press. The design is incomplete, and these are our choices: the five samples
# are strengths, and the stresses are like the first of them; scheme I withdraws at the last failure, and II at the first.
# In up to a quarter of the samples the fit runs to the Weibull limit, where only beta and the reliabilities are finite.
name: stress-strength-power-lomax-tables-1-3
description: Estimates of a reliability from progressively censored power Lomax samples
seed: 1
replications: 5000
reference: { quick: 2 }

grid:
  truth:
    - { alpha1: 1.3, alpha2: 2, lambda: 1.2, beta: 1.5 }
    - { alpha1: 1.5, alpha2: 0.5, lambda: 0.5, beta: 1.2 }
    - { alpha1: 0.5, alpha2: 3, lambda: 2, beta: 1.2 }
  scheme: { I: last, II: first }
  m: { 7-10-10-8-9: 0, 9-13-13-9-11: 1 }
data:
  groups:
    x1:
      distribution: power_lomax(alpha = alpha1, beta = beta, lambda = lambda)
      size: 10
      censoring: progressive(scheme, failures = 7 + 2 * m)
    x2:
      distribution: power_lomax(alpha = alpha1, beta = beta, lambda = lambda)
      size: 15
      censoring: progressive(scheme, failures = 10 + 3 * m)
    x3:
      distribution: power_lomax(alpha = alpha1, beta = beta, lambda = lambda)
      size: 15
      censoring: progressive(scheme, failures = 10 + 3 * m)
    x4:
      distribution: power_lomax(alpha = alpha1, beta = beta, lambda = lambda)
      size: 10
      censoring: progressive(scheme, failures = 8 + m)
    x5:
      distribution: power_lomax(alpha = alpha1, beta = beta, lambda = lambda)
      size: 12
      censoring: progressive(scheme, failures = 9 + 2 * m)
    y:
      distribution: power_lomax(alpha = alpha2, beta = beta, lambda = lambda)
      size: 10
      censoring: progressive(scheme, failures = 7 + 2 * m)
model:
  x1: &strength power_lomax(alpha = alpha1, beta = beta, lambda = lambda)
  x2: *strength
  x3: *strength
  x4: *strength
  x5: *strength
  y: power_lomax(alpha = alpha2, beta = beta, lambda = lambda)
targets:
  R_2_5: reliability(x1, y, s = 2, k = 5)
  R_3_5: reliability(x1, y, s = 3, k = 5)
  R_4_5: reliability(x1, y, s = 4, k = 5)
estimators:
  mle: mle
  mps: mps

tables:
  table-1:
    caption: Bias and MSE at alpha1 = 1.3
    rows: [scheme, m, target]
    columns: [method, measure]
    measures: [bias, mse]
    where: { alpha1: 1.3 }
    errors: false
  table-2:
    caption: Bias and MSE at alpha1 = 1.5
    rows: [scheme, m, target]
    columns: [method, measure]
    measures: [bias, mse]
    where: { alpha1: 1.5 }
    errors: false
  table-3:
    caption: Bias and MSE at alpha1 = 0.5
    rows: [scheme, m, target]
    columns: [method, measure]
    measures: [bias, mse]
    where: { alpha1: 0.5 }
    errors: false

published:
  source: Haj Ahmad, Almetwally and Ramadan (2022)
  files: [table-1.csv, table-2.csv, table-3.csv]
  replications: 5000
  where: { method: [mle, mps] }
  known:
    - where: { table: [table-1, table-2, table-3] }
      reason: The design is incomplete, and the true lambda and beta seem to have been exchanged when errors were taken. Table 2 has biases that would need negative estimates.
