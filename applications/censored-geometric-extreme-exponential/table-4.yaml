# Danish and Aslam (2016), Table 4, on data of Fleming and Harrington (1991). Its unit is 1,000 days, so its lambda is rate.
description: Primary biliary cirrhosis, group IV
data: { file: ../data/pbc-group-iv.csv, column: days, status: status, censoring: koziol_green(1) }
model: geometric_extreme_exponential(lambda = rate / 1000)
priors: { others: log_flat }
estimators:
  mle: mle
  mcmc_se: bayes(squared)
  mcmc_ap: bayes(precautionary)
  mcmc_linex: bayes(linex(0.9))
  mcmc_ge: bayes(entropy(-0.3))
  lindley_se: bayes(squared, sampler = lindley)
  lindley_ap: bayes(precautionary, sampler = lindley)
  lindley_linex: bayes(linex(0.9), sampler = lindley)
  lindley_ge: bayes(entropy(-0.3), sampler = lindley)
