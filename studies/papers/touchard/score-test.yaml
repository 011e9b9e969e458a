# de Andrade, Matsushita, Rathie, Ozelim and de Oliveira (2021), Chilean Journal of Statistics 12(2). The paper has no
# simulation. Its score test needs a to be fixed, and names no value; we take 1.
name: touchard-score-test
description: Size and power of tests of the Poisson law in a Touchard regression
seed: 1
replications: 1000
reference: { quick: 1 }

grid:
  truth:
    - { b0: 0.8, b1: 0.5 }
  delta: [-2, -1, 0, 1, 2]
data:
  covariates: { z: [rep(0, 20), rep(0.5, 20), rep(1, 20)] }
  distribution: touchard(lambda = exp(b0 + b1 * z), delta = delta, a = 1)
  size: 60
model: touchard(lambda = exp(b0 + b1 * z), a = 1)
estimators: [mle]
tests:
  score: score(delta == 0)
  lr: lr(delta == 0)

tables:
  power:
    caption: Rejection rates at level 0.05
    rows: [delta]
    columns: [method]
    measures: [rejection]
