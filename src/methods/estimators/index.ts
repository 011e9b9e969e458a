import { DISTANCES } from './distance.ts';
import type { Estimator } from './estimator.ts';
import { mle } from './mle.ts';
import { modifiedMoments } from './modified-moments.ts';
import { moments } from './moments.ts';
import { mps } from './mps.ts';
import { oneStep } from './one-step.ts';
import { percentile } from './percentile.ts';
import { quasi } from './quasi.ts';

const BY_CRITERION = [mle, mps, ...DISTANCES, percentile, moments, modifiedMoments];

export const ESTIMATORS: readonly Estimator[] = [...BY_CRITERION, oneStep(BY_CRITERION), quasi];
