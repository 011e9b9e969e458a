# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
name: chi-squared-tests-table-6.3
description: The intersection of Pearson's tests on four and on two Neyman-Pearson classes
seed: 1
replications: 10000

grid:
  generator:
    logistic: logistic(location = 0, scale = sqrt(3) / pi)
    triangular: triangular(min = -sqrt(6), max = sqrt(6), mode = 0)
  critical:
    - { critical_1: 6.2, critical_2: 2.30 }
    - { critical_1: 6.4, critical_2: 1.950 }
    - { critical_1: 6.6, critical_2: 1.627 }
    - { critical_1: 6.8, critical_2: 1.242 }
    - { critical_1: 7.0, critical_2: 1.155 }
data:
  distribution: generator
  size: 200
model: logistic(location = 0, scale = sqrt(3) / pi)
tests:
  intersection: intersection(
    pearson(fixed([-2.281214, -0.827722, 0.827722, 2.281214], classes = [1, 3, 2, 4, 1]), critical = critical_1),
    pearson(neyman_pearson(triangular(min = -sqrt(6), max = sqrt(6), mode = 0)), critical = critical_2),
    critical = each)

tables:
  table-6.3:
    caption: Size and power, with n = 200
    rows: [critical_1, critical_2]
    columns: [generator]

published:
  source: Voinov, Nikulin and Balakrishnan (2013)
  files: [table-6.3.csv]
  replications: 5000
