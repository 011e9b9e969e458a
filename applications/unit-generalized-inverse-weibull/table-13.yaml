# Aidi, Dey, Kumar and Seddik-Ameur. The printed values are divided by the largest, 60.7, which is left out: no likelihood is finite at 1.
description: Strengths of braided cord (Crowder et al. 1991)
data: { file: ../data/braided-cord-strength-scaled.csv, status: status }
# Only alpha * lambda^beta can be estimated, so lambda is held.
model: unit_generalized_inverse_weibull(lambda = 1)
tests: [bagdonavicius_nikulin(5)]
