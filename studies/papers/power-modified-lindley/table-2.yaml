# Kharazmi, Kumar and Dey (2023), Austrian Journal of Statistics 52(3), 71-95.
# The rows printed as n = 100 fit n = 75, so both sizes are run. The printed values have the noise of about 1000
# replications.
name: power-modified-lindley-table-2
description: Maximum likelihood in the power modified Lindley distribution
seed: 1
replications: 10000

grid:
  truth:
    - { alpha: 1, theta: 2 }
    - { alpha: 1, theta: 3 }
    - { alpha: 2, theta: 0.5 }
    - { alpha: 0.9, theta: 0.5 }
    - { alpha: 4, theta: 5 }
  n: [30, 50, 75, 100, 200]
data:
  distribution: power_modified_lindley(alpha = alpha, theta = theta)
  size: n
estimators: [mle]

tables:
  table-2:
    caption: Bias and MSE of the maximum likelihood estimates
    rows: [alpha, theta, n]
    columns: [target, measure]
    measures: [bias, mse]
    digits: 4

published:
  source: Kharazmi, Kumar and Dey (2023)
  note: The rows labelled n = 100 are read as n = 75, the caption as naming bias and MSE in reverse, and the replications as 1000 where 10,000 are stated.
  files: [table-2.csv]
  replications: 1000             # 10,000 are stated; see above
