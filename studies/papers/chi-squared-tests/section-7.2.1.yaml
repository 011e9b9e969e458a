# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
# The three laws are the fits to Rutherford's counts. The text leaves open which is the null, so all pairs are run.
name: chi-squared-tests-section-7.2.1
description: Whether 2,608 counts can tell the Poisson, binomial and Feller laws apart
seed: 1
replications: 1000

grid:
  generator:
    poisson: poisson(lambda = 3.87155)
    binomial: binomial(size = 2608, prob = 3.87155 / 2608)
    feller: feller(size = 84.79045, prob = 0.04566)
  hypothesis:
    poisson: poisson
    binomial: binomial(size = 2608)
data:
  distribution: generator
  size: 2608
model: hypothesis
tests:
  mcculloch: mcculloch(cells = fixed([2, 6], classes = [2, 1, 2]))

tables:
  power:
    caption: Size and power at level 0.05, with the counts 3 to 6 as one class and the rest as the other
    rows: [hypothesis, generator]
    columns: [measure]
    measures: [noncentrality, asymptotic_power, rejection]
    digits: 3

published:
  source: Voinov, Nikulin and Balakrishnan (2013)
  note: The powers of section 7.2.1 reproduce with Feller's law as the generator.
  files: [section-7.2.1.csv]
  replications: 1000
  truncated: true
