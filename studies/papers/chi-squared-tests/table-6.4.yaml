# Voinov, Nikulin and Balakrishnan (2013), Chi-Squared Goodness of Fit Tests with Applications, Academic Press.
# With section 2.3. The book's powers come from the noncentral chi-squared law; we simulate them too.
# np4a is the partition (2.18), in the order that gives the printed components, and np4b that of section 6.3.
name: chi-squared-tests-table-6.4
description: Pearson's test and its components, for a known logistic law against the triangular one
seed: 1
replications: 10000

data:
  distribution: triangular(min = -sqrt(6), max = sqrt(6), mode = 0)
  size: 200
model: logistic(location = 0, scale = sqrt(3) / pi)
tests:
  equiprobable4_pearson: pearson(4)
  equiprobable4_anderson_delta2: pearson(4, contrast = [1, -1, -1, 1])
  np4a_pearson: pearson(fixed([-2.281214, -0.827722, 0, 0.827722, 2.281214], classes = [2, 1, 2, 3, 4, 3]))
  np4a_delta1: pearson(fixed([-2.281214, -0.827722, 0, 0.827722, 2.281214], classes = [2, 1, 2, 3, 4, 3]), components = [1])
  np4a_delta2: pearson(fixed([-2.281214, -0.827722, 0, 0.827722, 2.281214], classes = [2, 1, 2, 3, 4, 3]), components = [2])
  np4a_delta3: pearson(fixed([-2.281214, -0.827722, 0, 0.827722, 2.281214], classes = [2, 1, 2, 3, 4, 3]), components = [3])
  np4a_delta1+delta3: pearson(fixed([-2.281214, -0.827722, 0, 0.827722, 2.281214], classes = [2, 1, 2, 3, 4, 3]), components = [1, 3])
  np4b_pearson: pearson(fixed([-2.281214, -0.827722, 0.827722, 2.281214], classes = [1, 3, 2, 4, 1]))
  np4b_delta1+delta3: pearson(fixed([-2.281214, -0.827722, 0.827722, 2.281214], classes = [1, 3, 2, 4, 1]), components = [1, 3])
  np2_pearson: pearson(neyman_pearson(triangular(min = -sqrt(6), max = sqrt(6), mode = 0)))

tables:
  table-6.4:
    caption: Power at level 0.05, with n = 200
    rows: [method]
    columns: [measure]
    measures: [noncentrality, asymptotic_power, rejection]
    digits: 3

published:
  source: Voinov, Nikulin and Balakrishnan (2013)
  files: [table-6.4.csv]
  replications: 10000
  truncated: true
