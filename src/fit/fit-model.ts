/** One model on the data, with every method that was asked for. */
import { InputError } from '../common/errors.ts';
import type { Resolved } from '../common/resolved.ts';
import { checkDistribution } from '../distributions/check.ts';
import { Distribution } from '../distributions/distribution.ts';
import { isContinuous, structureOf } from '../distributions/family.ts';
import { type Fit, hasOptimum } from '../methods/fitting/fit.ts';
import type { RowResults } from '../methods/method.ts';
import { Model } from '../methods/model.ts';
import { neutralMember } from '../methods/pseudo-true.ts';
import { unitLogs } from '../methods/residuals.ts';
import { targetNames } from '../methods/targets/targets.ts';
import { aStarOf, ksOf, wStarOf } from '../methods/tests/distance-statistics.ts';
import { type BenchOptions, Workbench } from '../methods/workbench.ts';
import { log } from '../numeric/elementary.ts';
import { streamKey } from '../random/stream.ts';
import type { Sample } from '../sampling/sample.ts';
import type { CellContext } from '../spec/calls.ts';
import { resolveBounds, resolveTargets } from '../spec/estimands.ts';
import { checkSupport, designLike, searchFit } from './anchor.ts';
import { type Finding, runMethods } from './methods.ts';
import type { Observations } from './observations.ts';
import type { Request } from './request.ts';

export interface Fitted {
  readonly label: string;
  readonly call: Resolved;
  /** That of the maximum likelihood fit, or `refused` if the model cannot be fitted to these data at all. */
  readonly status: string;
  readonly findings: readonly Finding[];
  readonly warnings: readonly string[];
  /** Set if the fit has an optimum. The bench is anchored there. */
  readonly bench?: Workbench;
  readonly eta?: Float64Array;
  /** By label, for the methods that read a table. */
  readonly rows?: ReadonlyMap<string, () => RowResults | undefined>;
}

export interface Setup {
  readonly request: Request;
  readonly observations: Observations;
  readonly context: CellContext;
  readonly seed: number;
  readonly censoring?: Resolved;
}

/** The log-likelihood, the criteria, and for complete samples the distances between the units' cdfs and the uniform law. */
function criteria(bench: Workbench, fit: Fit): Record<string, number> {
  const { model, sample, censored } = bench;
  const [p, n] = [model.size, sample.size];
  fit.reload();
  const deviance = 2 * fit.objective(fit.eta)[0];
  const aic = deviance + 2 * p;
  const measures = {
    loglik: -deviance / 2,
    aic,
    aicc: n > p + 1 ? aic + (2 * p * (p + 1)) / (n - p - 1) : NaN,
    bic: deviance + p * log(n),
    hqic: deviance + 2 * p * log(log(n)),
  };
  const { family } = model;
  if (censored || family.groups || (structureOf(family) && !isContinuous(family))) return measures;
  const logs = unitLogs(bench, fit.eta, sample.values);
  const order = Int32Array.from(sample.values.keys()).sort(
    (a, b) => logs.logCdf[a] - logs.logCdf[b] || logs.logSurvival[b] - logs.logSurvival[a] || 0,
  );
  const [x, ...sorted] = [sample.values, logs.logPdf, logs.logCdf, logs.logSurvival].map((own) =>
    Float64Array.from(order, (k) => own[k]),
  );
  const ks = ksOf(family, x, sorted, n);
  return isContinuous(family)
    ? { ...measures, ks, w_star: wStarOf(sorted, n), a_star: aStarOf(sorted, n) }
    : { ...measures, ks };
}

function typedFault(model: Model, theta: readonly number[]): string[] {
  if (structureOf(model.family)) return [];
  return [checkDistribution(new Distribution(model.family, theta)) ?? []].flat();
}

export function fitModel(label: string, call: Resolved, setup: Setup): Fitted {
  const { request, observations, context, seed, censoring } = setup;
  const { sample } = observations;
  const { catalogue, scope } = context;
  const plain = Model.of(call, catalogue);
  const model = Model.of(
    call,
    catalogue,
    censoring && designLike(sample, neutralMember(plain), catalogue, censoring).informative,
  );
  const refused = (message: string): Fitted => ({
    label,
    call,
    status: 'refused',
    findings: [{ method: 'mle', target: '', measure: 'refused', value: 1 }],
    warnings: [message],
  });
  const names = model.family.parameters.map(({ name }) => name);
  const bounds = request.bounds && new Map([...request.bounds].filter(([name]) => names.includes(name)));
  const shared = {
    catalogue,
    seed,
    streamKey: streamKey(seed, '', 'fit'),
    bounds: resolveBounds({ bounds }, model, scope),
  };
  const options = (theta: readonly number[], on: Sample): BenchOptions => ({
    ...shared,
    design: designLike(
      on,
      new Distribution(plain.family, theta.slice(0, plain.family.parameters.length)),
      catalogue,
      on === sample ? censoring : undefined,
    ),
  });
  try {
    if (sample.size < Math.max(1, model.size))
      throw new InputError(`${sample.size} values cannot determine ${model.size} parameters.`);
    checkSupport(new Workbench(model, sample, neutralMember(model).theta), observations);
  } catch (error) {
    if (error instanceof InputError) return refused(error.message);
    throw error;
  }
  const found = searchFit(model, sample, options);
  const { status } = found;
  const theta = hasOptimum(found) ? [...found.theta] : neutralMember(model).theta;
  const warnings = status === 'ok' && model.family.typed ? typedFault(model, theta) : [];
  const measures = hasOptimum(found)
    ? criteria(new Workbench(model, sample, theta, options(theta, sample)), found)
    : {};
  const bench = (targets: BenchOptions['targets']): Workbench =>
    new Workbench(model, sample, theta, { ...options(theta, sample), targets });
  const targets = resolveTargets(request, model, scope).flatMap(({ name, formula }) => {
    try {
      return targetNames(bench([[name, formula]])) && [[name, formula] as const];
    } catch (error) {
      // Among several models, a target may name parameters that only some have.
      if (!(error instanceof InputError) || request.models.length === 1) throw error;
      return (warnings.push(error.message), []);
    }
  });
  const whole = bench(targets);
  const { findings, warnings: more } = runMethods(whole, setup, found);
  return {
    label,
    call,
    status,
    findings: [
      ...findings,
      ...Object.entries(measures).map(([measure, value]) => ({ method: 'mle', target: '', measure, value })),
    ],
    warnings: [...warnings, ...more],
    ...(hasOptimum(found) && { bench: whole, eta: found.eta.slice() }),
  };
}
