# An example of Lopez-Vazquez, Tasistro and Hochsztain (2021).
description: Friedman's test on the geoportal data
data: { file: ../data/geoportal-cv.csv, column: [time_level_1, time_level_2, time_level_3] }
tests: [friedman, friedman(exact), friedman(permutation)]
