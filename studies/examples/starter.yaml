# "simstudy plan FILE" checks this spec, "simstudy run FILE" runs it, and "simstudy list" shows what it can name.
description: Maximum likelihood in the power Lindley distribution
seed: 1
replications: 2000

grid:                            # every combination is a cell
  n: [25, 50, 100]
  truth:                         # factors that vary together
    - { a0: 1.5, b0: 0.8 }
    - { a0: 0.5, b0: 2 }

distributions:                   # your own families: type the cdf, the survival function or the hazard
  my_lindley:
    parameters: { a: positive, b: positive }
    support: positive
    cdf: 1 - (1 + b * x^a / (b + 1)) * exp(-b * x^a)

data:
  distribution: my_lindley(a = a0, b = b0)
  size: n

estimators: [mle]
intervals: [wald]
level: 0.95
