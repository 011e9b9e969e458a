/** A study's estimators, intervals and tests, applied once to real data. */
import { PROBABILITY_RULE } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import type { Fit } from '../methods/fitting/fit.ts';
import type { Analysis, RowResults } from '../methods/method.ts';
import type { Model } from '../methods/model.ts';
import { argumentsOf, type MethodCall, methodOf } from '../methods/registry.ts';
import { type Status, STATUSES } from '../methods/status.ts';
import { judged, type Test } from '../methods/tests/test.ts';
import { type Bench, demandForm, Workbench } from '../methods/workbench.ts';
import { FIELDS } from '../results/kinds.ts';
import { labelled, resolveMethod } from '../spec/calls.ts';
import { listOf } from '../spec/layouts.ts';
import { at, Text } from '../spec/located.ts';
import { bayesDefaults, companionsOf, resolvePriors } from '../spec/priors.ts';
import type { Fitted, Setup } from './fit-model.ts';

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
  readonly rows?: Analysis['rows'];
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

function runOther(bench: Workbench, call: MethodCall): Outcome & Pick<Analysis, 'companions'> {
  const { targets, run, warning, companions, summaries, rows } = methodOf(call).prepare(bench, argumentsOf(call));
  const names = FIELDS[call.kind];
  const out = new Float64Array(targets.length * names.length).fill(NaN);
  const status = run(out, 0);
  const values = targets.flatMap((target, t) =>
    summaries?.includes(target)
      ? [['', target, out[t * names.length]] as const]
      : names.map((name, k): Outcome['values'][number] => [target, name, out[t * names.length + k]]),
  );
  const wanted = values.filter(
    ([, name, value]) =>
      !Number.isNaN(value) && !(call.kind === 'interval' && name === 'estimate') && !(value === 0 && name in STATUSES),
  );
  return { status, values: wanted, warning, companions, rows };
}

type Labelled = MethodCall & { label: string };

export function listedMethods(
  { request, context: plain }: Pick<Setup, 'request' | 'context'>,
  model?: Model,
): Labelled[] {
  const priors = resolvePriors(request.priors, model?.parameters.map(({ name }) => name) ?? [], plain, true);
  const context = {
    ...plain,
    priors,
    parameters: [...(model?.family.parameters ?? []), ...(model?.family.groups ?? [])].map(({ name }) => name),
  };
  const [level] = listOf(request.level).map((text) => context.scope.numberAt(text, PROBABILITY_RULE));
  const defaults = { level, start: 'search', ...bayesDefaults(request, context) };
  const usual = model?.size ? [new Text('mle', { file: 'mle', line: 0, path: '' })] : undefined;
  return (['estimator', 'interval', 'test'] as const).flatMap((kind) =>
    labelled(request[`${kind}s`] ?? (kind === 'estimator' ? usual : undefined)).map(({ label, text }) => ({
      label,
      ...at(text.place, () =>
        resolveMethod(text.syntax, kind, context, text.text.toLowerCase() === 'mle' ? {} : defaults),
      ),
    })),
  );
}

/** A method that does not apply to this model is a warning. `found` is the maximum likelihood fit of the search. */
export function runMethods(
  bench: Bench,
  setup: Pick<Setup, 'request' | 'context'>,
  found?: Fit,
): Pick<Fitted, 'findings' | 'warnings' | 'rows'> {
  const model = bench instanceof Workbench ? bench.model : undefined;
  const rows = new Map<string, () => RowResults | undefined>();
  const [findings, warnings] = [[] as Finding[], [] as string[]];
  const apply = ({ label, ...call }: Labelled): Parameters<typeof companionsOf>[0][number] => {
    try {
      if (bench instanceof Workbench) demandForm(bench, methodOf(call));
      else if (call.kind !== 'test' && !bench.table) throw new InputError('it needs a --model.');
      const outcome = call.kind === 'test' ? runTest(bench, call) : runOther(bench as Workbench, call);
      const { values, warning } = outcome;
      if (outcome.rows) rows.set(label, outcome.rows);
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
      if (!(error instanceof InputError) || setup.request.models.length < 2)
        throw error instanceof InputError ? new InputError(`${label}: ${error.message}`) : error;
      findings.push({ method: label, target: '', measure: 'refused', value: 1 });
      warnings.push(`${label}: ${error.message}`);
      return { label };
    }
  };
  companionsOf(listedMethods(setup, model).map(apply), true).forEach(apply);
  return { findings, warnings, rows };
}
