/** Models that need more than a likelihood of independent observations, with the sources of their data. */
import type { Source } from '../../sampling/source.ts';
import { PLAIN_SOURCES } from '../../sampling/sources.ts';
import { itemResponse } from './item-response/method.ts';
import { itemResponses } from './item-response/source.ts';
import { residuals } from './residuals.ts';
import { asEstimator, asInterval } from './table-model.ts';
import { thinPlate } from './thin-plate/method.ts';
import { varyingSurface } from './thin-plate/source.ts';
import { tweedie } from './tweedie/method.ts';
import { tweedieClusters } from './tweedie/source.ts';

export const SOURCES: readonly Source[] = [...PLAIN_SOURCES, varyingSurface, tweedieClusters, itemResponses];

export const MODEL_ESTIMATORS = [...[thinPlate, tweedie, itemResponse].map(asEstimator), residuals];

export const MODEL_INTERVALS = [
  asInterval(thinPlate, 'The pointwise band of that estimator, with its arguments'),
  asInterval(tweedie, 'The Wald interval of that estimator, with its arguments'),
  asInterval(itemResponse, "Equal tails of that estimator's posterior, with its arguments"),
];
