# Goual, Yousof and Ali (2020), Journal of Nonlinear Sciences and Applications 13, doi 10.22436/jnsa.013.06.04.
# The likelihood has a long ridge, so at small n a few samples rule the means and MSEs of beta and a; see the medians.
name: lomax-inverse-weibull-table-5
description: Maximum likelihood in the Lomax inverse Weibull distribution
seed: 1
replications: 10000

grid:
  n: [30, 100, 150, 300]
data:
  distribution: lomax_inverse_weibull(beta = 1.2, a = 2.5, b = 0.8)
  size: n
estimators: [mle]

tables:
  table-5:
    caption: Maximum likelihood with complete samples
    rows: [target, measure]
    columns: [n]
    measures: [mean, median, mse]

published:
  source: Goual, Yousof and Ali (2020)
  files: [table-5.csv]
  replications: 10000
  known:
    - where: { measure: mse }
      reason: Nearly all printed MSEs lie far below the information bound, and some below the squared bias of their own row.
    - where: { measure: mean }
      reason: Most printed means are nearer the truth than those of the maximum of the likelihood, which is skewed at these sizes.
