# Almetwally (2021), Table 3.
description: Daily COVID-19 mortality in Canada
data: { file: ../data/covid-canada-mortality-56.csv }
models:
  owitl: odd_weibull_inverse_topp_leone
  mkex: modified_kies_exponential
  eowir: extended_odd_weibull_inverse_rayleigh
  giw: generalized_inverse_weibull
  elo: exponentiated_lomax
  plo: power_lomax
tests: { ks: ks(naive) }
