# Pasha-Zanoosi, Table 7, on data of Nelson (1982).
description: Reliability of an insulating fluid
data: { file: ../data/insulating-fluid-34-36kv.csv, column: time, group: kv }
model: inverse_topp_leone
targets:
  R_1_3: reliability(kv_34, kv_36, s = 1, k = 3)
  R_1_4: reliability(kv_34, kv_36, s = 1, k = 4)
  R_2_4: reliability(kv_34, kv_36, s = 2, k = 4)
  R_2_5: reliability(kv_34, kv_36, s = 2, k = 5)
priors: { others: gamma(shape = 0.0001, rate = 0.0001) }
estimators: { mle: mle, umvue: umvue, bayes_exact: bayes(sampler = quadrature), bayes_mcmc: bayes }
intervals: { logit_wald: wald(scale = logit), hpd: hpd }
