# Goual, Yousof and Ali (2020), Tables 3 and 4.
description: Strengths of glass fibres, as printed
data: { file: ../data/glass-fibre-lxiw-printed.csv }
models:
  lxiw: lomax_inverse_weibull
  iw: frechet
  eiw: proportional_hazard(frechet)
  kumiw: kumaraswamy_inverse_weibull
  biw: beta_inverse_weibull
  geiw: gamma_inverse_weibull
  moiw: marshall_olkin_inverse_weibull
  tiw: transmuted_inverse_weibull
  wiw: weibull_inverse_weibull
