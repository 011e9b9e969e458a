# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
name: chi-squared-tests-figures-9.1-9.4
description: Moment estimates and the HRM component in Feller's law, at the fit to Rutherford's counts
seed: 1
replications: 3000
reference: { replications: 300 }

grid:
  truth:
    - { size: 84.79045, prob: 0.04566 }
    - { size: 42.3952, prob: 0.091132 }
  n: [1000, 2000, 2608, 3500]
data:
  distribution: feller(size = size, prob = prob)
  size: n
estimators: [moments]
tests:
  hrm_component: hrm_component(cells = fixed([2, 6], classes = [2, 1, 2]))
measures: [median, mean, rejection, statistic_mean]
