# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
name: chi-squared-tests-table-6.6
description: The intersection of the Kolmogorov-Smirnov and Cramer-von Mises tests of a known logistic law
seed: 1
replications: 10000

grid:
  generator:
    logistic: logistic(location = 0, scale = sqrt(3) / pi)
    triangular: triangular(min = -sqrt(6), max = sqrt(6), mode = 0)
  critical:
    - { critical_1: 0.1044, critical_2: 0.2269 }
    - { critical_1: 0.0883, critical_2: 0.4420 }
data:
  distribution: generator
  size: 200
model: logistic(location = 0, scale = sqrt(3) / pi)
tests:
  kolmogorov_smirnov: ks
  cramer_von_mises: cvm
  intersection: intersection(ks(critical = critical_1), cvm(critical = critical_2), critical = each)

tables:
  table-6.6:
    caption: Size and power, with n = 200
    rows: [generator, critical_1, critical_2]
    columns: [method]

published:
  source: Voinov, Nikulin and Balakrishnan (2013)
  files: [table-6.6.csv]
  replications: 10000
  known:
    - where: { generator: triangular }
      reason: The single tests have the powers 0.20 and 0.17 in our run and an independent recomputation, and two of the four printed regions have a level near 0.025.
