# Kharazmi, Kumar and Dey (2023), Table 5.
description: Fatigue lives of Kevlar 373/epoxy
data: { file: ../data/kevlar-373-fatigue.csv }
models:
  pml: power_modified_lindley
  pl: power_lindley
  lindley: lindley
  ge: generalized_exponential
  gamma: gamma
  weibull: weibull
tests: { ks: ks(naive) }
