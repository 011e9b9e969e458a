# Ariza-Hernandez and Gutierrez-Pena (2021), Chilean Journal of Statistics 12(1). The paper gives only ranges for the
# true values. We take three items, and space the values evenly over those ranges.
name: aep-item-response-table-4
description: Bayesian item response models on data from the probit link
seed: 1
replications: 100

data:
  distribution: >-
    item_responses(a = [0.5, 1.25, 2], b = [-2, 0, 2])
  size: 100
estimators: &models
  probit: item_response(probit)
  aep1: item_response(aep1)
  aep2: item_response(aep2)
  aep3: item_response(aep3)
intervals: *models

tables:
  table-4:
    caption: Posterior means and 95% credible intervals, on probit data
    rows: [target]
    columns: [method, measure]
    measures: [mse, coverage]

published:
  source: Ariza-Hernandez and Gutierrez-Pena (2021)
  files: [table-4.csv]
  replications: 100
  known:
    - where: { generating_model: probit }
      reason: The true values are not stated, and with three items the results depend on them strongly.
