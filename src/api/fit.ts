import { InputError } from '../common/errors.ts';
import { requireEntry } from '../common/names.ts';
import { CONSTANTS, resolveModel } from '../distributions/calls.ts';
import { checkDistribution } from '../distributions/check.ts';
import { Distribution } from '../distributions/distribution.ts';
import { parse } from '../formula/syntax.ts';
import { fitBy } from '../methods/estimators/estimator.ts';
import { ESTIMATORS } from '../methods/estimators/index.ts';
import { Model } from '../methods/model.ts';
import { neutralMember } from '../methods/pseudo-true.ts';
import { targetNames } from '../methods/targets/targets.ts';
import { Workbench } from '../methods/workbench.ts';
import { random } from '../sampling/censoring/random.ts';
import { complete } from '../sampling/design.ts';
import { Sample } from '../sampling/sample.ts';
import { catalogueOf, type TypedFamily } from './distribution.ts';

export interface FitOptions {
  /** The name of a built-in estimator; `mle` by default. */
  readonly estimator?: string;
  /** True for each value that is right-censored. */
  readonly censored?: readonly boolean[];
}

export interface FitResult {
  /** `ok`, or why not, as in a study's replicates. A fit that fails does not throw. */
  readonly status: string;
  /** By free parameter; NaN where there is none. */
  readonly estimates: Readonly<Record<string, number>>;
  readonly standardErrors: Readonly<Record<string, number>>;
  readonly logLikelihood: number;
}

function sampleFrom(values: readonly number[], censored: readonly boolean[] = values.map(() => false)): Sample {
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new InputError(`value ${bad + 1} of the data is ${values[bad]}, not a finite number.`);
  if (censored.length !== values.length)
    throw new InputError(`"censored" has ${censored.length} entries, and the data have ${values.length}.`);
  const sample = new Sample(values.length, censored.some(Boolean));
  sample.clear();
  values.forEach((value, k) => sample.add(value, censored[k] ? Infinity : value));
  return sample;
}

/** Fits a model, such as `weibull` or `weibull(shape = 2)`, searching from many starts. */
export function fit(data: ArrayLike<number>, family: string | TypedFamily, options: FitOptions = {}): FitResult {
  const { catalogue, call } = catalogueOf(family);
  const model = Model.of(resolveModel(parse(call), { scope: CONSTANTS, catalogue }), catalogue);
  const values = Array.from(data);
  const sample = sampleFrom(values, options.censored);
  if (sample.size < Math.max(1, model.size))
    throw new InputError(`${sample.size} values cannot determine ${model.size} parameters.`);
  const lifetime = neutralMember(model);
  const design = { lifetime, draw: complete, scheme: sample.isCensored ? random : undefined };
  const bench = new Workbench(model, sample, lifetime.theta, { design });
  const names = targetNames(bench);
  const estimator = requireEntry('estimator', options.estimator ?? 'mle', ESTIMATORS);
  const { status, theta, estimates, errors } = fitBy(bench, estimator, { start: 'search' })();
  const fitted = new Distribution(model.family, [...theta]);
  if (status === 'ok') checkDistribution(fitted);
  const { logPdf, logSurvival } = fitted.logs(values);
  const total = values.reduce((sum, _, k) => sum + (options.censored?.[k] ? logSurvival[k] : logPdf[k]), 0);
  const named = (numbers: Float64Array): Record<string, number> =>
    Object.fromEntries(names.map((name, k) => [name, numbers[k]]));
  return {
    status,
    estimates: named(estimates),
    standardErrors: named(errors),
    logLikelihood: estimates.every(Number.isNaN) ? NaN : total,
  };
}
