import { DISTANCES } from './distance.ts';
import type { Estimator } from './estimator.ts';
import { mle } from './mle.ts';
import { moments } from './moments.ts';
import { mps } from './mps.ts';
import { percentile } from './percentile.ts';

export const ESTIMATORS: readonly Estimator[] = [mle, mps, ...DISTANCES, percentile, moments];
