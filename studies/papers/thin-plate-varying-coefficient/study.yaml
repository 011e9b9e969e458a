# Moraga, Ibacache-Pulgar and Nicolis (2021), Chilean Journal of Statistics 12(2). The paper has no simulation.
# The design is fixed, so that the normal fit has exact answers.
name: thin-plate-varying-coefficient-study
description: Thin-plate varying-coefficient regression under normal and Student t errors
seed: 1
replications: 4000

grid:
  n: [100, 400]
  errors:
    normal: normal(mean = 0, sd = 1)
    t4: student_t(df = 4)
  fit:
    normal: normal(mean = 0, sd = 1)
    t4: student_t(df = 4)
data:
  distribution: >-
    varying_surface(constant = 1, linear = 2, curves = [sin(2 * pi * r), (2 * r - 1)^2],
    surface = sin(pi * t1) * cos(pi * t2), phi = 0.09, errors = errors)
  size: n
estimators:
  thin_plate: &model >-
    thin_plate(linear = z1, varying = [x1, x2], by = r, surface = [t1, t2], at = 5 / 19, kappa = 0.002, errors = fit)
intervals: { thin_plate: *model }
level: 2 * pnorm(2) - 1

tables:
  estimates:
    caption: The coefficient of z1, that of x1 at r = 5/19, and phi
    rows: [n, errors, fit]
    columns: [target, measure]
    targets: [z1, x1(0.263158), phi]
    measures: [bias, sd, coverage]
  fit:
    caption: Degrees of freedom, and the mean squared error of the fitted means
    rows: [n, errors, fit]
    columns: [target]
    targets: [edf, fit_error]
    measures: [mean]
    digits: 5
