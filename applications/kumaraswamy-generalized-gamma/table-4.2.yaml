# Soudani and Mouhous (2017), Table 4.2.
description: Aarset's (1987) lifetimes of devices
data: { file: ../data/aarset-devices.csv }
models:
  kumgg: kumaraswamy_generalized_gamma
  ge: generalized_exponential
priors: { others: gamma(shape = 0.01, rate = 0.01) }
estimators: [mle, bayes]
