# Soudani and Mouhous (2017), Table 4.3.
description: Endurance of ball bearings
data: { file: ../data/ball-bearings-kumgg.csv }
models:
  kumgg: kumaraswamy_generalized_gamma
  ge: generalized_exponential
priors: { others: gamma(shape = 0.01, rate = 0.01) }
estimators: [mle, bayes]
