# An example of Lopez-Vazquez, Tasistro and Hochsztain (2021).
description: Friedman's test on the tardiness data
data: { file: ../data/employee-tardiness-ranks.csv, column: [baseline, month1, month2] }
tests: [friedman, friedman(exact), friedman(permutation)]
