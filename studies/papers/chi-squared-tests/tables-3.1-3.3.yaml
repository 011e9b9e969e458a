# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
# With Figures 3.3 and 3.4. The tables state no design; they reproduce at n = 200, with Mardia's tests one-tailed.
name: chi-squared-tests-tables-3.1-3.3
description: Tests of circular bivariate normality
seed: 1
replications: 10000

grid:
  generator:
    circular: multinormal
    logistic: independent(logistic(location = 0, scale = sqrt(3) / pi))
    cov+1.4: multinormal(covariance = [2, 1.4, 1.4, 2.5])
    cov-1.4: multinormal(covariance = [2, -1.4, -1.4, 2.5])
  cells: [3, 5, 10, 20]
data:
  distribution: generator
  size: 200
tests:
  nrr: radial(nrr(cells = cells), covariance = circular)
  dn: radial(dn(cells = cells), covariance = circular)
  mcculloch: radial(mcculloch(cells = cells), covariance = circular)
  chernoff_lehmann: radial(pearson_plugin(cells = cells), covariance = circular)
  anderson_darling: radial(ad, covariance = circular, critical = simulated)
  cramer_von_mises: radial(cvm, covariance = circular, critical = simulated)
  mardia_skewness_upper: mardia_skewness(critical = simulated)
  mardia_skewness_lower: mardia_skewness(critical = simulated, tail = lower)
  mardia_kurtosis: mardia_kurtosis(critical = simulated, tail = upper)

tables:
  power:
    caption: Size and power at level 0.05, with n = 200
    rows: [generator, method]
    columns: [cells]

published:
  source: Voinov, Nikulin and Balakrishnan (2013)
  files: [table-3.1.csv, table-3.2.csv, table-3.3.csv]
  replications: 10000
  known:
    - where: { table: [table-3.2, table-3.3], method: [mardia_skewness_upper, mardia_skewness_lower, mardia_kurtosis] }
      reason: Mardia's statistics are affine invariant, so they reject any normal law at their level.
