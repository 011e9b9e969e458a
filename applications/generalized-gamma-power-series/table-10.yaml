# Silva, Bourguignon and Cordeiro (2016), Table 10.
description: AIDS infection times
data: { file: ../data/aids-infection-times.csv }
models:
  ggg: generalized_gamma_geometric
  ggl: generalized_gamma_logarithmic
  gg: generalized_gamma
  egg: exponentiated_generalized_gamma
  bgg: beta_generalized_gamma
