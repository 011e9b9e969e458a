# Soudani and Mouhous (2017), master's thesis, Universite de Bejaia.
# The starts and the step of 0.0002 are inferred from the table. Such a chain barely moves, so each estimate is its start,
# and the run warns that no chain has mixed.
name: kumaraswamy-generalized-gamma-table-3.1
description: Metropolis within Gibbs with a step that is far too short
seed: 1
replications: 25
reference: { quick: 1 }

grid:
  truth:
    - { alpha: 1.1, tau: 1.3, k: 0.9, lambda: 3, phi: 0.8, start: [1, 1.26, 1, 2.9, 0.7] }
    - { alpha: 1, tau: 2, k: 1, lambda: 3, phi: 0.7, start: [0.95, 1.9, 1.1, 2.9, 0.65] }
    - { alpha: 1, tau: 1, k: 1, lambda: 0.5, phi: 1, start: [0.8, 0.8, 0.8, 0.8, 0.8] }
  n: [50, 100, 200]
data:
  distribution: kumaraswamy_generalized_gamma(alpha = alpha, tau = tau, k = k, lambda = lambda, phi = phi)
  size: n
priors:
  others: gamma(shape = 0.01, rate = 0.01)
sampler: gibbs(steps = 0.0002, start = start, burn_in = 700, draws = 800)
estimators: [bayes]

tables:
  table-3.1:
    caption: Posterior means
    rows: [tau, n]
    columns: [target, measure]
    measures: [mean, mse]
    targets: [alpha, tau, k]
  chains:
    caption: The chains' diagnostics
    rows: [tau, n]
    columns: [measure]
    measures: [rhat, ess, acceptance, unmixed]

published:
  source: Soudani and Mouhous (2017)
  files: [table-3.1.csv]
  replications: 25
  known:
    - where: { n: 50, tau: 1, target: k, measure: mse }
      reason: The printed MSE is just below the printed bias squared.
