# Soudani and Mouhous (2017), Table 4.1.
description: Times between failures of reactor pumps
data: { file: ../data/reactor-pumps.csv }
models:
  kumgg: kumaraswamy_generalized_gamma
  ge: generalized_exponential
priors: { others: gamma(shape = 0.01, rate = 0.01) }
estimators: [mle, bayes]
