/** Makes a method of a statistic: every test gets every way of judging it. */
import { lazy } from '../../common/cache.ts';
import { withDefaults } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import { requireEntry } from '../../common/names.ts';
import type { Resolved } from '../../common/resolved.ts';
import { Stream, streamKey } from '../../random/stream.ts';
import { complete } from '../../sampling/design.ts';
import type { Analysis, DataMethod } from '../method.ts';
import type { Status } from '../status.ts';
import { type Bench, Workbench } from '../workbench.ts';
import { factsOf } from './facts.ts';
import { inTail, P_VALUE, referenceArguments, simulatedPValue, STATISTIC } from './reference.ts';
import type { Args, NullModel, ReferenceLaw, Statistic, Tail, TestRecipe } from './statistic.ts';

export type Test = DataMethod & Pick<TestRecipe, 'statistic'>;

/** The statistics of `count` samples from the null model at `theta`, in rising order, less those that fail. */
function nullSampler(
  bench: Bench,
  { name, statistic }: Pick<Test, 'name' | 'statistic'>,
  args: Args,
  { nullData }: Statistic,
  count: number,
): { model: NullModel; draw: (theta: ArrayLike<number>, purpose: string, replicate: number) => Float64Array } {
  if (!(bench instanceof Workbench) || !nullData || !('fitted' in nullData))
    throw new InputError(
      `${name} has no null model to draw from here, so it cannot take critical = ${args.critical as string}.`,
    );
  const second = bench.another(bench.sample.size);
  const { compute } = statistic(second, args);
  const sampler = bench.options.design?.draw ?? complete;
  const [stream, found] = [new Stream(), new Float64Array(count)];
  const keys = new Map<string, string>();
  return {
    model: nullData,
    draw(theta, purpose, replicate) {
      if (!keys.has(purpose)) keys.set(purpose, streamKey(0, bench.streamKey, purpose));
      stream.open(keys.get(purpose) as string, replicate);
      bench.model.toFree(theta, second.start);
      let size = 0;
      for (let k = 0; k < count; k++) {
        sampler(stream, bench.anchor, theta, second.sample);
        const value = compute();
        if (typeof value === 'number' && !Number.isNaN(value)) found[size++] = value;
      }
      return found.subarray(0, size).sort();
    },
  };
}

export interface Judged {
  readonly statistic: Statistic;
  /** Of the statistic that was computed last. A number as the critical value gives 0 or 1. */
  readonly pValue: (t: number) => number | Status;
  readonly law?: ReferenceLaw;
}

/** A simulated law is drawn here, in each thread: that is for a test inside another. The runner draws all others. */
export function judged(bench: Bench, test: Pick<Test, 'name' | 'statistic'>, args: Args): Judged {
  const statistic = test.statistic(bench, args);
  const { critical } = args;
  const tail = args.tail as Tail;
  if (typeof critical === 'number') {
    const rejects = (t: number): boolean =>
      tail === 'lower' ? t < critical : (tail === 'both' ? Math.abs(t) : t) > critical;
    return { statistic, pValue: (t) => Number(!rejects(t)) };
  }
  if (critical === 'simulated') {
    const { model, draw } = nullSampler(bench, test, args, statistic, args.runs as number);
    const sorted = lazy(() => draw(model.nearest(), 'null samples of a part', 1));
    return { statistic, pValue: (t) => simulatedPValue(sorted(), t, tail) };
  }
  if (critical === 'bootstrap') {
    const resamples = args.resamples as number;
    const { model, draw } = nullSampler(bench, test, args, statistic, resamples);
    const pValue = (t: number): number | Status => {
      const theta = model.fitted();
      if (typeof theta === 'string') return theta;
      const sorted = draw(theta, 'test bootstrap', bench.sample.replicate);
      return 2 * sorted.length < resamples ? 'few_resamples' : simulatedPValue(sorted, t, tail);
    };
    return { statistic, pValue };
  }
  const law = statistic.law(critical as string);
  const { survival, cdf = (t: number) => 1 - survival(t) } = law;
  return {
    statistic,
    law,
    pValue:
      tail === 'upper'
        ? survival
        : (t) =>
            inTail(
              tail,
              () => survival(t),
              () => cdf(t),
            ),
  };
}

function prepare(recipe: TestRecipe, bench: Bench, args: Args): Analysis {
  const { critical, tail } = args;
  const { statistic, pValue, law }: Partial<Judged> & Pick<Judged, 'statistic'> =
    critical === 'simulated' ? { statistic: recipe.statistic(bench, args) } : judged(bench, recipe, args);
  const { compute, nullData, proportional } = statistic;
  const given = typeof critical === 'number' ? () => ({ critical }) : undefined;
  return {
    targets: [''],
    df: law?.df,
    warning: law?.warning,
    hypothesis: statistic.hypothesis,
    nullData: () => (nullData && 'nearest' in nullData ? nullData.nearest() : nullData),
    facts: law ? factsOf(bench, law, tail as Tail, proportional && ((other) => recipe.statistic(other, args))) : given,
    run(out, at) {
      const t = compute();
      if (typeof t === 'string') return t;
      if (Number.isNaN(t)) return 'not_finite';
      out[at + STATISTIC] = t;
      const p = pValue?.(t);
      if (typeof p === 'string') return p;
      if (p !== undefined) out[at + P_VALUE] = p;
      return Number.isNaN(p) ? 'not_finite' : 'ok';
    },
  };
}

export function test(recipe: TestRecipe): Test {
  const { name, description, unnamed, takes, critical, tail = 'upper', statistic } = recipe;
  return {
    name,
    description,
    unnamed,
    takes,
    arguments: [...recipe.arguments, ...referenceArguments(critical, tail), ...(recipe.later ?? [])],
    needsNoModel: true,
    statistic,
    prepare: (bench, args) => prepare(recipe, bench, args),
  };
}

/** The test that an argument names, with all its own arguments. */
export function innerTest(tests: readonly Test[], call: Resolved): { inner: Test; args: Args } {
  const inner = requireEntry('test', call.name, tests);
  if (call.arguments.under !== undefined)
    throw new InputError(`"under" goes with the outer test, not with ${call.name}.`);
  return { inner, args: withDefaults(inner, call) };
}
