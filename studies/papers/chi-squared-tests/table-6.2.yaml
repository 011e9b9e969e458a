# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
name: chi-squared-tests-table-6.2
description: The intersection of Pearson's test and two components of another, with given critical values
seed: 1
replications: 10000

grid:
  generator:
    logistic: logistic(location = 0, scale = sqrt(3) / pi)
    triangular: triangular(min = -sqrt(6), max = sqrt(6), mode = 0)
  critical:
    - { critical_1: 7.2, critical_2: 3.232 }
    - { critical_1: 7.3, critical_2: 2.824 }
    - { critical_1: 7.4, critical_2: 2.147 }
    - { critical_1: 7.5, critical_2: 1.938 }
    - { critical_1: 7.6, critical_2: 1.354 }
    - { critical_1: 7.7, critical_2: 0.865 }
data:
  distribution: generator
  size: 200
model: logistic(location = 0, scale = sqrt(3) / pi)
tests:
  intersection: intersection(
    pearson(fixed([-2.281214, -0.827722, 0.827722, 2.281214], classes = [1, 3, 2, 4, 1]), critical = critical_1),
    pearson(fixed([-2.281214, -0.827722, 0, 0.827722, 2.281214], classes = [2, 1, 2, 3, 4, 3]), components = [1, 3], critical = critical_2),
    critical = each)

tables:
  table-6.2:
    caption: Size and power, with n = 200
    rows: [critical_1, critical_2]
    columns: [generator]

published:
  source: Voinov, Nikulin and Balakrishnan (2013)
  files: [table-6.2.csv]
  replications: 5000
  note: Tables 6.2 and 6.3 reproduce with the two sets of four classes exchanged.
