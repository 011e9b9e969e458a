# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
# The book gives this test no simulation. censored-size.csv has an independent one, of this design.
name: chi-squared-tests-censored-size
description: The Bagdonavicius-Nikulin test rejects a true Weibull law too often in small samples
seed: 1
replications: 10000

grid:
  n: [100, 200, 1000]
data:
  distribution: weibull(shape = 2, scale = 1)
  size: n
  censoring: random(by = exponential(scale = 3))
tests:
  bagdonavicius_nikulin: bagdonavicius_nikulin(cells = 6)
  simulated: bagdonavicius_nikulin(cells = 6, critical = simulated)

tables:
  size:
    caption: Size at level 0.05, by the chi-squared law and by a simulated one
    rows: [n]
    columns: [method]
