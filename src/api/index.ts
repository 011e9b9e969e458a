/** The library. Every name here is promised to later releases; docs/library.md is the guide. */
export { InputError, RunError } from '../common/errors.ts';
export type { Law } from '../distributions/public.ts';
export type {
  CensoredData,
  GeneratorInput,
  MethodInput,
  OwnEstimator,
  OwnGenerator,
  OwnInterval,
  OwnTest,
  Random,
} from '../methods/own/types.ts';
export { distribution, type TypedFamily } from './distribution.ts';
export { fit, type FitOptions, type FitResult } from './fit.ts';
export { readReplicates, readResults, type ReplicateRow, type Results, type SummaryRow } from './results.ts';
export {
  type LoadOptions,
  loadStudy,
  parseStudy,
  type Plan,
  planStudy,
  type RunOptions,
  runStudy,
  type Study,
} from './study.ts';
