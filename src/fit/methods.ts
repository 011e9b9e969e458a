/** A study's estimators, intervals and tests, applied once to real data. */
import { PROBABILITY_RULE } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import type { Fit } from '../methods/fitting/fit.ts';
import type { Method } from '../methods/method.ts';
import { argumentsOf, type MethodCall, methodOf } from '../methods/registry.ts';
import { type Status, STATUSES } from '../methods/status.ts';
import { judged, type Test } from '../methods/tests/test.ts';
import { type Bench, demandForm, Workbench } from '../methods/workbench.ts';
import { FIELDS } from '../results/kinds.ts';
import { labelled, resolveMethod } from '../spec/calls.ts';
import { listOf } from '../spec/layouts.ts';
import { at, Text } from '../spec/located.ts';
import { bayesDefaults, companionsOf, resolvePriors } from '../spec/priors.ts';
import type { Setup } from './fit-model.ts';

export interface Finding {
  readonly method: string;
  readonly target: string;
  readonly measure: string;
  readonly value: number;
}

interface Outcome {
  readonly status: Status;
  readonly values: readonly (readonly [target: string, measure: string, value: number])[];
  readonly warning?: string;
}

/** Its null samples come from the fit, so `simulated` is a parametric bootstrap. */
function runTest(bench: Bench, call: MethodCall): Outcome {
  const args = argumentsOf(call);
  if (args.under !== undefined)
    throw new InputError('"under" is for studies. Here the null samples come from the fit.');
  const { statistic, pValue, law } = judged(
    bench,
    methodOf(call) as Test,
    args.critical === 'simulated' ? { ...args, critical: 'bootstrap', resamples: args.runs } : args,
  );
  const t = statistic.compute();
  if (typeof t === 'string' || Number.isNaN(t)) return { status: typeof t === 'string' ? t : 'not_finite', values: [] };
  const p = pValue(t);
  const values = Object.entries({ statistic: t, df: law?.df, p_value: p }).flatMap(([measure, value]) =>
    typeof value === 'number' ? [['', measure, value] as const] : [],
  );
  return { status: typeof p === 'string' ? p : 'ok', values, warning: law?.warning };
}

function runOther(bench: Workbench, call: MethodCall): Outcome & Pick<ReturnType<Method['prepare']>, 'companions'> {
  const { targets, run, warning, companions } = methodOf(call).prepare(bench, argumentsOf(call));
  const names = FIELDS[call.kind];
  const out = new Float64Array(targets.length * names.length).fill(NaN);
  const status = run(out, 0);
  const values = targets.flatMap((target, t) =>
    names.map((name, k) => [target, name, out[t * names.length + k]] as const),
  );
  const wanted = values.filter(
    ([, name, value]) => !Number.isNaN(value) && !(call.kind === 'interval' && name === 'estimate'),
  );
  return { status, values: wanted, warning, companions };
}

/** A method that does not apply to this model is a warning. `found` is the maximum likelihood fit of the search. */
export function runMethods(
  bench: Bench,
  { request, context: plain }: Setup,
  found?: Fit,
): { findings: Finding[]; warnings: string[] } {
  const model = bench instanceof Workbench ? bench.model : undefined;
  const priors = resolvePriors(request.priors, model?.parameters.map(({ name }) => name) ?? [], plain, true);
  const context = {
    ...plain,
    priors,
    parameters: [...(model?.family.parameters ?? []), ...(model?.family.groups ?? [])].map(({ name }) => name),
  };
  const [level] = listOf(request.level).map((text) => context.scope.numberAt(text, PROBABILITY_RULE));
  const defaults = { level, start: 'search', ...bayesDefaults(request, context) };
  const usual = model?.size ? [new Text('mle', { file: 'mle', line: 0, path: '' })] : undefined;
  const listed = (['estimator', 'interval', 'test'] as const).flatMap((kind) =>
    labelled(request[`${kind}s`] ?? (kind === 'estimator' ? usual : undefined)).map(({ label, text }) => ({
      label,
      ...at(text.place, () =>
        resolveMethod(text.syntax, kind, context, text.text.toLowerCase() === 'mle' ? {} : defaults),
      ),
    })),
  );
  const [findings, warnings] = [[] as Finding[], [] as string[]];
  const apply = ({ label, ...call }: MethodCall & { label: string }): Parameters<typeof companionsOf>[0][number] => {
    try {
      if (bench instanceof Workbench) demandForm(bench, methodOf(call));
      else if (call.kind !== 'test') throw new InputError('it needs a --model.');
      const outcome = call.kind === 'test' ? runTest(bench, call) : runOther(bench as Workbench, call);
      const { values, warning } = outcome;
      const isPlain = call.kind === 'estimator' && call.call.name === 'mle' && found && found.status !== 'ok';
      const status = isPlain ? found.status : outcome.status;
      // A fit that ran off looks settled when it starts again from where it stopped.
      const own = isPlain
        ? values.flatMap(([target, measure, value]) => {
            const t = model?.parameters.findIndex(({ name }) => name === target) ?? -1;
            const first = t < 0 ? value : (measure === 'se' ? found.errors : found.estimates)[t];
            return Number.isNaN(first) ? [] : [[target, measure, first] as const];
          })
        : values;
      findings.push(...own.map(([target, measure, value]) => ({ method: label, target, measure, value })));
      if (status !== 'ok') findings.push({ method: label, target: '', measure: status, value: 1 });
      warnings.push(...(status === 'ok' ? [] : [`${label}: ${STATUSES[status]}.`]), ...(warning ? [warning] : []));
      return { label, companions: 'companions' in outcome ? (outcome.companions as []) : [] };
    } catch (error) {
      if (!(error instanceof InputError) || request.models.length < 2)
        throw error instanceof InputError ? new InputError(`${label}: ${error.message}`) : error;
      findings.push({ method: label, target: '', measure: 'refused', value: 1 });
      warnings.push(`${label}: ${error.message}`);
      return { label };
    }
  };
  companionsOf(listed.map(apply), true).forEach(apply);
  return { findings, warnings };
}
