# Ferreira and Cordeiro (2023), Tables 5 to 7. The data are from Lee and Wang (2003).
description: Remission times of bladder cancer
data: { file: ../data/bladder-cancer-remission.csv }
models:
  epi: exponentiated_power_ishita
  pi: exponentiated_power_ishita(c = 1)
  ei: exponentiated_power_ishita(alpha = 1)
  ishita: ishita
  ew: exponentiated_weibull
  ef: proportional_hazard(frechet)
tests:
  pi: lr(c == 1)
  ei: lr(alpha == 1)
  ishita: lr(c == 1 & alpha == 1)
