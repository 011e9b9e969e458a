# Kharazmi, Kumar and Dey (2023), Tables 4, 6 and 7. Its credible intervals are quartiles.
description: Bootstrap and Bayes estimates for the Kevlar lives
data: { file: ../data/kevlar-373-fatigue.csv }
model: power_modified_lindley
priors: { others: gamma(shape = 0.0001, rate = 0.0001) }
estimators:
  bayes_self: bayes(squared, sampler = quadrature)
  bayes_wself: bayes(weighted_squared, sampler = quadrature)
  bayes_mself: bayes(modified_squared, sampler = quadrature)
  bayes_plf: bayes(precautionary, sampler = quadrature)
  bayes_klf: bayes(k_loss, sampler = quadrature)
intervals:
  parametric: bootstrap
  nonparametric: bootstrap(resampling = nonparametric)
  quartiles: credible(0.5)
  credible: credible
  hpd: hpd
