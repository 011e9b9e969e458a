/** The user's estimator, interval or test as a method like any other. */
import { oneOf } from '../../common/entry.ts';
import { type Own, ownEntry } from '../../common/own.ts';
import type { Resolved } from '../../common/resolved.ts';
import { Stream, streamKey } from '../../random/stream.ts';
import type { Sample } from '../../sampling/sample.ts';
import { LEVEL } from '../intervals/interval.ts';
import type { DataMethod } from '../method.ts';
import type { Status } from '../status.ts';
import { CRITICAL, nullRuns, P_VALUE, SIMULATION_ARGUMENTS, STATISTIC } from '../tests/reference.ts';
import { guarded } from './guard.ts';
import { functionsOf } from './module.ts';
import { randomFrom } from './random.ts';
import { refusePromise } from './source.ts';

/** So that a method which sorts its data in place changes nothing for the next. Instances of classes are shared. */
function copyOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf);
  if (ArrayBuffer.isView(value)) return 'slice' in value ? (value as Float64Array).slice() : value;
  if (value instanceof Map || value instanceof Set) return structuredClone(value);
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  const copy: Record<string, unknown> = { ...value };
  for (const key in copy) copy[key] = copyOf(copy[key]);
  return copy;
}

/** A sample as the user's code gets it. */
export function dataOf(sample: Sample): unknown {
  if (sample.held !== undefined) return copyOf(sample.held);
  if (sample.groups) return Object.fromEntries([...sample.groups].map(([name, group]) => [name, dataOf(group)]));
  if (!sample.isCensored && !sample.covariates) return sample.values.slice();
  const [lower, upper] = [new Float64Array(sample.size), new Float64Array(sample.size)];
  sample.units(lower, upper);
  const rows = sample.unitRows();
  const covariates = [...(sample.covariates ?? [])].map(
    ([name, all]) => [name, Float64Array.from(rows, (row) => all[row])] as const,
  );
  return { ...(sample.isCensored ? { lower, upper } : { x: lower }), ...Object.fromEntries(covariates) };
}

/** The fields of one result, of which a bare number is `bare`. What is null or left out is missing. */
function fieldsOf(result: unknown, names: readonly string[], bare?: string): number[] {
  if (result === null || result === undefined) return names.map(() => NaN);
  const given = (typeof result === 'number' && bare ? { [bare]: result } : result) as Record<string, unknown>;
  const fields = typeof given === 'object' ? names.map((name) => given[name] ?? NaN) : [];
  if (fields.length > 0 && names.some((name) => name in given) && fields.every((field) => typeof field === 'number'))
    return fields;
  throw new Error(`it must return ${bare ? 'a number, or ' : ''}{ ${names.join(', ')} } with numbers`);
}

function byTarget(result: unknown, targets: readonly string[], names: readonly string[]): unknown[] {
  if (result === null || result === undefined) return targets.map(() => result);
  const record = (typeof result === 'object' ? result : {}) as Record<string, unknown>;
  const alone = targets.length === 1 && (!(targets[0] in record) || names.filter((name) => name in record).length > 1);
  if (alone) return [result];
  const missing = targets.find((target) => !(target in record));
  if (missing !== undefined) throw new Error(`it returned nothing for the target "${missing}"`);
  return targets.map((target) => record[target]);
}

/** Checks a result, and only then writes it. */
function recorder(
  { kind, targets }: Own,
  args: Resolved['arguments'],
): (result: unknown, out: Float64Array, at: number) => Status {
  if (kind === 'test') {
    const needed = nullRuns(args) === undefined ? P_VALUE : STATISTIC;
    return (result, out, at) => {
      const fields = fieldsOf(result, ['statistic', 'pValue'], 'pValue');
      if (fields[P_VALUE] < 0 || fields[P_VALUE] > 1) throw new Error(`it returned the p-value ${fields[P_VALUE]}`);
      out.set(needed === P_VALUE ? fields : [fields[STATISTIC]], at);
      return Number.isNaN(fields[needed]) ? 'not_finite' : 'ok';
    };
  }
  const names = kind === 'interval' ? ['estimate', 'lower', 'upper'] : ['estimate', 'se'];
  return (result, out, at) => {
    const all = byTarget(result, targets, names).map((each) =>
      fieldsOf(each, names, kind === 'interval' ? undefined : 'estimate'),
    );
    if (kind === 'interval' && all.some(([, lower, upper]) => lower > upper))
      throw new Error('its lower limit is above its upper one');
    out.set(all.flat(), at);
    return all.every(([estimate, lower, upper]) => (kind === 'interval' ? lower <= upper : Number.isFinite(estimate)))
      ? 'ok'
      : 'not_finite';
  };
}

const OWN_CRITICAL = {
  name: 'critical',
  description: CRITICAL,
  rule: oneOf('asymptotic', 'simulated'),
  default: 'asymptotic',
};
const ADDED = { generator: [], estimator: [], interval: [LEVEL], test: [OWN_CRITICAL, ...SIMULATION_ARGUMENTS] };

export function ownMethod(own: Own): DataMethod {
  const entry = ownEntry(own);
  return {
    ...entry,
    arguments: [...entry.arguments, ...ADDED[own.kind]],
    needsNoModel: true,
    prepare(bench, given) {
      const { sample } = bench;
      const functions = functionsOf(own);
      const record = recorder(own, given);
      const args = Object.freeze({ ...given });
      // The stream depends on the method alone, so its variants are compared on the same random numbers.
      const key = streamKey(0, bench.streamKey, `own ${own.kind} ${own.name}`);
      const stream = new Stream();
      let opened = false;
      const random = randomFrom(() => {
        if (!opened) stream.open(key, sample.replicate);
        opened = true;
        return stream;
      });
      return {
        targets: own.targets,
        run(out, at) {
          opened = false;
          return guarded(own, sample.replicate, random.uniform, () => {
            const result = functions.run({ data: dataOf(sample), args, random });
            refusePromise(result);
            return record(result, out, at);
          });
        },
      };
    },
  };
}
