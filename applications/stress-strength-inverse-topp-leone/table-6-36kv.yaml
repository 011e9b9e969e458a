# Pasha-Zanoosi, Table 6, on data of Nelson (1982).
description: Breakdown times of an insulating fluid at 36 kV
data: { file: ../data/insulating-fluid-34-36kv.csv, column: time, where: kv=36 }
models:
  itl: inverse_topp_leone
  chen: chen
  gompertz: gompertz
  gr: generalized_rayleigh
  burr: burr12(scale = 1)
  gie: generalized_inverted_exponential
tests: { ks: ks(naive) }
