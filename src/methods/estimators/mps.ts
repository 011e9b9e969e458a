/**
 * Maximum product of spacings. The spacings of the cdf run from 0 over the ordered failures to the end of the test: to 1,
 * or to the cdf at a fixed stopping time. Each censored unit adds its log survival. A value that ties with the one
 * before it adds its log-density in place of a spacing of zero.
 */
import { InputError } from '../../common/errors.ts';
import { add, apply, exp, ifLess, lag, log, neg, sub, total } from '../../formula/build.ts';
import { secondOrder } from '../../formula/differentiate.ts';
import { column } from '../../formula/expression.ts';
import { exactKernel, Parts } from '../fitting/terms.ts';
import { demand, sortedValues } from '../workbench.ts';
import { estimator } from './estimator.ts';

/** 0 in the lower half of the rows; 1 in the upper, where F - 1 is differenced to keep its digits; 2 where F is 1. */
const HALF = column('half');
/** 1 in the first row of the upper half, which makes up for the change. */
const CARRY = column('carry');

export const mps = estimator({
  name: 'mps',
  description:
    'Maximum product of spacings; for complete samples and type I, type II, progressive and hybrid censoring',
  takes: ['groups'],
  hasErrors: true,
  efficient: true,
  criterion(bench) {
    const { model, sample, options } = bench;
    demand(bench, 'mps', 'continuous');
    const scheme = options.design?.scheme;
    if (scheme && !scheme.lifeTest)
      throw new InputError(
        `mps has no form for ${scheme.name} censoring. Use mle, or for right censoring ls, wls, cvm or percentile.`,
      );
    const kernel = model.kernel('spacings', ({ x, logSurvival, free }) => {
      const level = ifLess(1, HALF, 0, ifLess(0, HALF, neg(exp(logSurvival)), neg(apply('expm1', logSurvival))));
      return {
        inputs: [x, HALF, CARRY],
        values: secondOrder(total(neg(log(add(sub(level, lag(level)), CARRY)))), free),
      };
    });
    const sorted = sortedValues(bench);
    const parts = new Parts(model);
    const [ends, half, carry, tied] = [0, 1, 2, 3].map(() => new Float64Array(sample.size + 1));
    return {
      load() {
        const x = sorted();
        const { events, right } = sample;
        let rows = 0;
        let ties = 0;
        for (let k = 0; k < events; k++) {
          if (k > 0 && x[k] === x[k - 1]) tied[ties++] = x[k];
          else ends[rows++] = x[k];
        }
        const stop = right.count > 0 ? right.from[right.count - 1] : -Infinity;
        const timed = stop > ends[rows - 1];
        const middle = Math.min(rows, sample.size >> 1);
        ends[rows] = timed ? stop : ends[rows - 1];
        half.fill(0, 0, middle).fill(1, middle)[rows] = timed ? 1 : 2;
        carry.fill(0)[middle] = 1;
        parts.clear();
        parts.add(kernel, [ends, half, carry], rows + 1);
        if (ties > 0) parts.add(exactKernel(model), [tied], ties);
        parts.addCensored(sample);
      },
      objective: parts.objective,
    };
  },
});
