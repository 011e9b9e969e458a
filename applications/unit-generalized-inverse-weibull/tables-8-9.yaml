# Aidi, Dey, Kumar and Seddik-Ameur. The printed values are divided by the largest, 2.24, which is left out: no likelihood is finite at 1.
description: Strengths of glass fibres
data: { file: ../data/glass-fibre-ugiw-printed-scaled.csv }
models:
  ugiw: unit_generalized_inverse_weibull
  unit_birnbaum_saunders: unit_birnbaum_saunders
  unit_gompertz: unit_gompertz
  unit_weibull: unit_weibull
  kumaraswamy: kumaraswamy
  unit_burr3: unit_burr3
