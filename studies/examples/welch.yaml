description: Welch's and Student's t tests under unequal variances
seed: 1
replications: 10000
code: welch.ts # this spec runs the program in that file
grid:
  shift: [0, 1]
  ratio: [0.25, 1, 4] # of the second sample's sd to the first's
  n2: [10, 40]
data:
  distribution: two_normals(size2 = n2, sd2 = ratio, mean2 = shift)
  size: 10
tests: [student, welch]
tables:
  rejection:
    caption: Size (shift 0) and power at level 0.05, with 10 values in the first sample
    rows: [shift, ratio]
    columns: [n2, method]
