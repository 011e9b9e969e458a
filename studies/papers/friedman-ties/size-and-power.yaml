# Lopez-Vazquez, Tasistro and Hochsztain (2021), Chilean Journal of Statistics 12(1), 23-35.
# The paper has no simulation, and this design is ours. Its tables assume that 7 blocks in 13 have a tie; with fewer or
# more ties they do not hold their level. The conditional test does.
name: friedman-ties-size-and-power
description: Size and power of five ways to judge Friedman's statistic
seed: 1
replications: 10000

grid:
  shift: [0, 1]                  # of the third treatment, in standard deviations
  step: [0.001, 1, 2]            # the rounding, which makes the ties
  n: [4, 7, 10]
data:
  distribution: blocks(effects = [0, 0, shift], levels = normal, step = step)
  size: n
tests:
  chi_square: friedman(asymptotic)
  f: friedman(f)
  tabled: friedman(exact)
  conditional: friedman(conditional)
  permutation: friedman(permutation, resamples = 199)

tables:
  size-and-power:
    caption: Rejection rates at level 0.05 with three treatments
    rows: [shift, step, n]
    columns: [method]
