# Silva, Bourguignon and Cordeiro (2016), Table 11.
description: Otis IQ scores
data: { file: ../data/otis-iq.csv }
models:
  ggg: generalized_gamma_geometric
  ggl: generalized_gamma_logarithmic
  gg: generalized_gamma
  egg: exponentiated_generalized_gamma
  bgg: beta_generalized_gamma
