/** Censoring at points that are fixed in advance. */
import { FINITE_RULE } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import { firstAtLeast } from '../../numeric/sort.ts';
import type { Sample } from '../sample.ts';
import { type Censor, pointArguments, pointOf, type Scheme } from './scheme.ts';

/** Draws complete values, and lets `record` add what is seen of each. */
function eachUnit(record: (x: number, sample: Sample) => void): Censor {
  return {
    draw(stream, { solver }, theta, sample) {
      sample.clear();
      solver.draw(stream, theta, sample.values);
      // An exact value is written back no later than where it was read.
      for (let k = 0; k < sample.size; k++) record(sample.values[k], sample);
    },
  };
}

export const type1: Scheme = {
  name: 'type1',
  description: 'Type I: the test ends at a fixed time',
  arguments: pointArguments('time', 'when the test ends'),
  independent: true,
  lifeTest: true,
  needsContinuous: false,
  prepare(args, { lifetime }) {
    const time = pointOf(args, 'time', lifetime, false);
    return eachUnit((x, sample) => (x > time ? sample.add(time, Infinity) : sample.add(x, x)));
  },
};

export const left: Scheme = {
  name: 'left',
  description: 'Of a value at or below a limit of detection, only that is known',
  arguments: pointArguments('limit', 'the limit of detection'),
  independent: true,
  lifeTest: false,
  needsContinuous: false,
  prepare(args, { lifetime }) {
    const limit = pointOf(args, 'limit', lifetime, true);
    return eachUnit((x, sample) => (x <= limit ? sample.add(-Infinity, limit) : sample.add(x, x)));
  },
};

export const interval: Scheme = {
  name: 'interval',
  description: 'Units are inspected at fixed times, and only the interval of each failure is known',
  arguments: [
    {
      name: 'times',
      description: 'the inspections, in rising order',
      rule: { type: 'list', item: FINITE_RULE, options: [] },
    },
  ],
  independent: true,
  lifeTest: false,
  needsContinuous: false,
  prepare(args) {
    const times = Float64Array.from(args.times as number[]);
    if (times.some((time, k) => time <= times[k - 1]))
      throw new InputError(`the times must rise, found [${times.join(', ')}].`);
    const counts = new Float64Array(times.length + 1);
    const tally = eachUnit((x) => counts[firstAtLeast(times, x)]++);
    const singly = eachUnit((x, sample) => {
      const k = firstAtLeast(times, x);
      sample.add(times[k - 1] ?? -Infinity, times[k] ?? Infinity);
    });
    return {
      draw(stream, lifetime, theta, sample) {
        if (sample.covariates) return singly.draw(stream, lifetime, theta, sample);
        counts.fill(0);
        tally.draw(stream, lifetime, theta, sample);
        counts.forEach((count, k) => sample.add(times[k - 1] ?? -Infinity, times[k] ?? Infinity, count));
      },
    };
  },
};
