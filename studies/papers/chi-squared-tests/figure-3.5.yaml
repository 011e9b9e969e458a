# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
# The figure prints no numbers; figure-3.5.csv has an independent recomputation.
name: chi-squared-tests-figure-3.5
description: The shifted test of the two-parameter exponential law
seed: 1
replications: 5000

grid:
  generator:
    exponential: exponential2(location = 1, scale = 1)
    half_normal: location_scale(half_normal, location = 1)
  n: [50, 200]
  cells: [2, 4, 6, 10]
data:
  distribution: generator
  size: n
model: exponential2
tests:
  nrr_shifted: shifted(nrr(cells = cells))

tables:
  power:
    caption: Size and power at level 0.05
    rows: [generator, n]
    columns: [cells]
