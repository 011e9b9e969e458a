/** Life tests that stop, or withdraw units, at failures. */
import { type ArgumentSpec, oneOf, wholeNumber } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import type { Distribution } from '../../distributions/distribution.ts';
import { exp, expm1, log } from '../../numeric/elementary.ts';
import type { Stream } from '../../random/stream.ts';
import { type Censor, pointArguments, pointOf, type Scheme } from './scheme.ts';

const FAILURES: ArgumentSpec = {
  name: 'failures',
  description: 'the failures that are waited for',
  rule: wholeNumber(1, LIMITS.sampleSize),
};
const ORDERED = { independent: false, lifeTest: true, needsContinuous: true };

function failuresOf(value: unknown, size: number): number {
  if ((value as number) > size) throw new InputError(`${value as number} failures cannot come from ${size} units.`);
  return value as number;
}

/** The failure times in rising order. The cumulative hazard gains an exponential over the number at risk at each. */
function failureTimes(
  size: number,
  removals: readonly number[],
): (stream: Stream, lifetime: Distribution, theta: ArrayLike<number>) => Float64Array {
  const [p, q, x] = [0, 1, 2].map(() => new Float64Array(removals.length));
  return (stream, { solver }, theta) => {
    stream.fill(x);
    for (let k = 0, atRisk = size, hazard = 0; k < x.length; atRisk -= 1 + removals[k++]) {
      hazard -= log(x[k]) / atRisk;
      p[k] = -expm1(-hazard);
      q[k] = p[k] < 0.5 ? 1 - p[k] : exp(-hazard);
    }
    solver.quantiles(theta, p, q, x.length, x);
    return x;
  };
}

/** With covariates the units differ, so each gets a time. Those withdrawn are chosen at random, and at `end` all are. */
function testUnits(removals: readonly number[], end: (times: Float64Array) => number = () => Infinity): Censor['draw'] {
  return (stream, { solver }, theta, sample) => {
    const x = new Float64Array(sample.size);
    solver.draw(stream, theta, x);
    const last = end(x.toSorted());
    const waiting = [...x.keys()].toSorted((a, b) => x[b] - x[a]);
    sample.clear();
    for (let k = 0; waiting.length > 0; k++) {
      const unit = waiting.pop() as number;
      sample.add(Math.min(x[unit], last), x[unit] <= last ? x[unit] : Infinity, 1, unit);
      for (let left = removals[k] ?? 0; left > 0; left--)
        sample.add(x[unit], Infinity, 1, waiting.splice(Math.floor(stream.uniform() * waiting.length), 1)[0]);
    }
  };
}

function withRemovals(size: number, removals: readonly number[]): Censor {
  const draw = failureTimes(size, removals);
  return {
    draw(stream, lifetime, theta, sample) {
      if (sample.covariates) return testUnits(removals)(stream, lifetime, theta, sample);
      const x = draw(stream, lifetime, theta);
      sample.clear();
      for (let k = 0; k < x.length; k++) {
        sample.add(x[k], x[k]);
        if (removals[k] > 0) sample.right.add(x[k], Infinity, removals[k]);
      }
    },
  };
}

/** The removals at each of m failures, `spare` in all. */
const PATTERNS: Readonly<Record<string, (k: number, m: number, spare: number) => number>> = {
  first: (k, _, spare) => (k === 0 ? spare : 0),
  last: (k, m, spare) => (k === m - 1 ? spare : 0),
  even: (k, m, spare) => Math.floor(((k + 1) * spare) / m) - Math.floor((k * spare) / m),
};

const pattern = (name: string, failures: number, size: number): number[] =>
  Array.from({ length: failures }, (_, k) => PATTERNS[name](k, failures, size - failures));

export const type2: Scheme = {
  name: 'type2',
  description: 'Type II: the test ends at a fixed number of failures',
  arguments: [FAILURES],
  ...ORDERED,
  prepare: (args, { size }) => withRemovals(size, pattern('last', failuresOf(args.failures, size), size)),
};

export const progressive: Scheme = {
  name: 'progressive',
  description: 'Progressive type II: survivors are withdrawn at each failure',
  arguments: [
    {
      name: 'removals',
      description: 'the units withdrawn at each failure, as [5, rep(0, 9)], or where all of them go',
      rule: { type: 'list', item: wholeNumber(0, LIMITS.sampleSize), options: Object.keys(PATTERNS) },
    },
    { ...FAILURES, description: 'the failures, unless the removals are listed', optional: true },
  ],
  ...ORDERED,
  prepare({ removals, failures }, { size }) {
    if (typeof removals === 'string') {
      if (failures === undefined) throw new InputError(`with removals = ${removals}, give the number of failures too.`);
      return withRemovals(size, pattern(removals, failuresOf(failures, size), size));
    }
    const listed = removals as readonly number[];
    const withdrawn = listed.reduce((sum, count) => sum + count, 0);
    if (failures !== undefined && failures !== listed.length)
      throw new InputError(`${listed.length} removals are listed for ${failures as number} failures.`);
    if (listed.length + withdrawn !== size) {
      throw new InputError(
        `${listed.length} failures and ${withdrawn} removals make ${listed.length + withdrawn} units, but the size is ${size}.`,
      );
    }
    return withRemovals(size, listed);
  },
};

export const hybrid: Scheme = {
  name: 'hybrid',
  description: 'The test ends at a fixed number of failures or at a fixed time',
  arguments: [
    FAILURES,
    ...pointArguments('time', 'the fixed time'),
    {
      name: 'stop',
      description: 'at whichever comes first (type I hybrid) or last (type II)',
      rule: oneOf('first', 'last'),
      default: 'first',
    },
  ],
  ...ORDERED,
  prepare(args, { size, lifetime: truth }) {
    const failures = failuresOf(args.failures, size);
    const time = pointOf(args, 'time', truth, false);
    const draw = failureTimes(size, pattern('last', args.stop === 'first' ? failures : size, size));
    const stop = args.stop === 'first' ? Math.min : Math.max;
    return {
      draw(stream, lifetime, theta, sample) {
        if (sample.covariates)
          return testUnits([], (times) => stop(times[failures - 1], time))(stream, lifetime, theta, sample);
        const x = draw(stream, lifetime, theta);
        const end = stop(x[failures - 1], time);
        sample.clear();
        for (let k = 0; k < x.length && x[k] <= end; k++) sample.add(x[k], x[k]);
        sample.right.add(end, Infinity, size - sample.events);
      },
    };
  },
};
