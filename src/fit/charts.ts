/** Control charts over real data, read in the file's order as subgroups. */
import { wholeNumber } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import type { Picture } from '../methods/charts/chart.ts';
import { observedProcess } from '../methods/charts/process.ts';
import { argumentsOf, methodOf } from '../methods/registry.ts';
import { STATUSES } from '../methods/status.ts';
import { Workbench } from '../methods/workbench.ts';
import { Sample, sampleOf } from '../sampling/sample.ts';
import { labelled, resolveMethod } from '../spec/calls.ts';
import { at } from '../spec/located.ts';
import { searchFit } from './anchor.ts';
import type { Fitted, Setup } from './fit-model.ts';
import type { Finding } from './methods.ts';

export interface Charted {
  readonly label: string;
  readonly picture: Picture;
  /** The subgroups of phase I, which come first, and those that signal, from 0. */
  readonly phase1: number;
  readonly signals: readonly number[];
  readonly findings: readonly Finding[];
}

/** The limits come from phase I, which is by default all the data. */
export function chartsOf({ bench: whole }: Fitted, { request, context, observations: { sample } }: Setup): Charted[] {
  if (!request.charts || !whole) return [];
  const { model, options } = whole;
  if (sample.isCensored || sample.groups || model.columns.length > 0)
    throw new InputError('charts watch one complete sample, with no covariates.');
  const size = request.data.size ? context.scope.numberAt(request.data.size, wholeNumber(1, sample.size)) : 1;
  if (sample.size % size !== 0) throw new InputError(`${sample.size} values do not make whole subgroups of ${size}.`);
  const count = sample.size / size;
  const phase1 = request.data.phase1 ? context.scope.numberAt(request.data.phase1, wholeNumber(2, count)) : count;
  const theta = [...searchFit(model, sampleOf(sample.values.subarray(0, phase1 * size)), () => ({})).theta];
  const bench = new Workbench(model, new Sample(size), theta, { ...options, design: undefined, targets: undefined });
  observedProcess(bench, sample.values, phase1);
  const parameters = model.family.parameters.map(({ name }) => name);
  return labelled(request.charts).map(({ label, text }) =>
    at(text.place, () => {
      const call = resolveMethod(text.syntax, 'chart', { ...context, parameters });
      const picture = methodOf(call).prepare(bench, argumentsOf(call)).picture?.(count) as
        | Picture
        | keyof typeof STATUSES;
      if (typeof picture === 'string') throw new InputError(`${label} has no limits here: ${STATUSES[picture]}.`);
      const { lines, lower, upper } = picture;
      const signals = [...lower.keys()].filter((t) => lines.some((line) => line[t] < lower[t] || line[t] > upper[t]));
      const measures = {
        lcl: lower[count - 1],
        ucl: upper[count - 1],
        signals: signals.length,
        first_signal: signals[0] + 1,
      };
      const findings = Object.entries(measures).flatMap(([measure, value]) =>
        Number.isFinite(value) ? { method: label, target: '', measure, value } : [],
      );
      return { label, picture, phase1, signals, findings };
    }),
  );
}
