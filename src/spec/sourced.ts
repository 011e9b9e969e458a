/** The model and the truth of a cell whose data come from a source, and so from no known law. */
import { InputError } from '../common/errors.ts';
import { printResolved, type Resolved } from '../common/resolved.ts';
import { resolveModel } from '../distributions/calls.ts';
import { fitBy } from '../methods/estimators/estimator.ts';
import { mle } from '../methods/estimators/mle.ts';
import type { Experiment, Setting } from '../methods/experiment.ts';
import { Model } from '../methods/model.ts';
import { takeFaults } from '../methods/own/guard.ts';
import { neutralMember } from '../methods/pseudo-true.ts';
import { Workbench } from '../methods/workbench.ts';
import { sampleOf } from '../sampling/sample.ts';
import type { CellContext } from './calls.ts';
import { placeOfData } from './data.ts';
import { resolveBounds, resolveTargets } from './estimands.ts';
import { at, errorAt, placeOf, type Text } from './located.ts';
import type { Spec } from './schema.ts';

/** Trial samples are pooled until they have this many values, or until this many have failed. */
const PILOT_VALUES = 2000;
const PILOT_FAILURES = 20;

/** Where fits start, and null samples come from: the model as fitted to trial samples. */
function pilotFit(model: Model, experiment: Experiment): number[] {
  const { sample } = experiment;
  const neutral = neutralMember(model);
  if (model.size === 0) return [...neutral.theta];
  const draw = experiment.drawer({ theta: [] });
  const pooled: number[] = [];
  for (let replicate = 1, failures = 0; pooled.length < PILOT_VALUES && failures < PILOT_FAILURES; replicate++) {
    const status = draw(replicate);
    const usable = sample.values.filter((x) => (model.movingSupport ? Number.isFinite(x) : neutral.allows(x)));
    if (status !== 'ok' || sample.events === 0 || usable.length === 0)
      failures += status === 'time_limit' ? PILOT_FAILURES / 2 : 1;
    else pooled.push(...usable.subarray(0, PILOT_VALUES));
  }
  const [fault] = takeFaults();
  const fit =
    pooled.length > 0 && fitBy(new Workbench(model, sampleOf(pooled), neutral.theta), mle, { start: 'search' })();
  if (fit && fit.status !== 'not_finite') return [...fit.theta];
  throw new InputError(
    `a model needs samples of ${sample.size} numbers in the support of ${model.family.name}, and the trial samples were not that${fault ? `: ${fault}` : ''}.`,
  );
}

export function settleSource(
  spec: Spec,
  experiment: Experiment,
  context: CellContext,
  once: <T>(key: string, work: () => T) => T,
  given?: Resolved,
): { setting: Setting; truth: Map<string, number> } {
  const { scope, catalogue } = context;
  const known = at(placeOfData(spec), () => once('truth', () => experiment.maker?.truth() ?? {}));
  const truth = new Map(Object.entries(known));
  if (!spec.model && !given) {
    const stray = spec.targets ?? spec.bounds;
    if (stray) throw errorAt(placeOf(stray), 'this key is about the parameters of "model", and the spec has none.');
    return { setting: { theta: [] }, truth };
  }
  if (spec.model instanceof Map) throw errorAt(placeOfData(spec), 'a map of models is for data with groups.');
  const { syntax, place } = spec.model ?? (spec.data.distribution as Text);
  if (experiment.maker?.columns ?? experiment.maker?.table)
    throw errorAt(place, 'a model is a law of single values, and these data have several columns.');
  const resolved = given ?? at(place, () => resolveModel(syntax, context));
  const model = at(place, () => Model.of(resolved, catalogue));
  if (experiment.sample.size < model.size)
    throw errorAt(
      spec.data.size?.place ?? place,
      `a sample of ${experiment.sample.size} cannot determine ${model.size} parameters.`,
    );
  const theta = at(place, () => once(`pilot ${printResolved(resolved)}`, () => pilotFit(model, experiment)));
  const targets =
    spec.targets && resolveTargets(spec, model, scope).map(({ name, formula }) => [name, formula] as const);
  return { setting: { model: resolved, theta, targets, bounds: resolveBounds(spec, model, scope) }, truth };
}
