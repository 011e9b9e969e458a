# Ariza-Hernandez and Gutierrez-Pena (2021), Chilean Journal of Statistics 12(1). The paper gives only ranges for the
# true values. We take three items, and space the values evenly over those ranges.
name: aep-item-response-table-3-aep1
description: Bayesian item response models on data from the aep1 link
seed: 1
replications: 100

data:
  distribution: >-
    item_responses(a = [0.5, 1.25, 2], b = [-2, 0, 2], alpha = [0.1, 0.5, 0.9])
  size: 100
estimators: &models
  aep1: item_response(aep1)
  probit: item_response(probit)
intervals: *models

tables:
  table-3:
    caption: Posterior means and 95% credible intervals, on aep1 data
    rows: [target]
    columns: [method, measure]
    measures: [mse, bias, coverage]

published:
  source: Ariza-Hernandez and Gutierrez-Pena (2021)
  files: [table-3.csv]
  replications: 100
  where: { generating_model: aep1 }
  known:
    - where: { generating_model: aep1 }
      reason: The true values are not stated, and with three items the results depend on them strongly.
