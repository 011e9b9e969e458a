# Haj Ahmad, Almetwally and Ramadan (2022), Table 8: each column on its own.
description: Capacity of the Shasta reservoir, by column
data: { file: ../data/shasta-reservoir.csv, column: [x1, x2, x3, x4, x5, y] }
model: power_lomax
