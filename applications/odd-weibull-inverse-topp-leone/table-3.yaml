# Almetwally (2021), Table 3.
description: Daily COVID-19 mortality in Canada
data: { file: ../data/covid-canada-mortality-56.csv }
distributions:
  # The paper lets lambda be negative, which bounds the support.
  bounded_eowir:
    parameters: { alpha: positive, lambda: [-1, 0], delta: positive }
    support: [0, sqrt(delta / log1p((-lambda)^(1 / alpha)))]
    cdf: 1 - (1 + lambda / (exp(delta / x^2) - 1)^alpha)^(-1 / lambda)
models:
  owitl: odd_weibull_inverse_topp_leone
  mkex: modified_kies_exponential
  eowir: extended_odd_weibull_inverse_rayleigh
  eowir_negative: bounded_eowir
  giw: generalized_inverse_weibull
  elo: exponentiated_lomax
  plo: power_lomax
tests: { ks: ks(naive) }
