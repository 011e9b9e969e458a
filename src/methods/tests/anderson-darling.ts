import { add, mul, total } from '../../formula/build.ts';
import { column } from '../../formula/expression.ts';
import { maximumLikelihood } from '../likelihood.ts';
import type { Method } from '../method.ts';
import { sortedValues } from '../workbench.ts';
import { referenceArguments, STATISTIC } from './test.ts';

const [RISING, FALLING] = [column('rising'), column('falling')];

/** A2 = -n - sum((2i - 1) log F(x_i) + (2(n - i) + 1) log(1 - F(x_i))) / n, over the ordered sample. */
export const andersonDarling: Method = {
  name: 'ad',
  description: 'Anderson-Darling statistic at the maximum likelihood fit',
  arguments: referenceArguments('simulated'),
  prepare(bench) {
    const { model } = bench;
    const n = bench.sample.values.length;
    const fitted = maximumLikelihood(bench);
    const sorted = sortedValues(bench);
    const rising = Float64Array.from({ length: n }, (_, k) => (2 * k + 1) / n);
    const falling = rising.toReversed();
    const kernel = model.kernel('anderson-darling', ({ x, logCdf, logSurvival }) => ({
      inputs: [x, RISING, FALLING],
      values: [total(add(mul(RISING, logCdf), mul(FALLING, logSurvival)))],
    }));
    return {
      targets: [''],
      run(out, at) {
        const fit = fitted();
        if (fit.status !== 'ok') return fit.status;
        kernel.load([sorted(), rising, falling], n);
        const statistic = -n - model.run(kernel, fit.eta).values[0];
        out[at + STATISTIC] = statistic;
        return Number.isNaN(statistic) ? 'not_finite' : 'ok';
      },
    };
  },
};
