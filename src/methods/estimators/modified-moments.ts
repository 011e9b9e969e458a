/**
 * The modified moment estimator, as Burkhalter and Lio (2021) use it. With H the cumulative hazard at the ordered values and
 * T_i = H_1 + .. + H_i + (n - i) H_i, the T_i are sums of standard exponentials, and the estimate solves
 *
 *     T_n = n - 1        sum over i < n of log(T_n / T_i) = n - 2
 *
 * The squares of both gaps are minimised. With no root that ends at the edge of the parameter space, in the limiting law.
 */
import { InputError } from '../../common/errors.ts';
import { neg } from '../../formula/build.ts';
import { secondOrder } from '../../formula/differentiate.ts';
import { log } from '../../numeric/elementary.ts';
import { newJet } from '../../numeric/newton.ts';
import { demand, sortedValues } from '../workbench.ts';
import { estimator } from './estimator.ts';

export const modifiedMoments = estimator({
  name: 'modified_moments',
  description:
    'Matches the total of the cumulative hazards, and for a second parameter the logarithms of their running totals',
  hasErrors: false,
  criterion(bench) {
    const { model, sample } = bench;
    const [s, n] = [model.size, sample.size];
    demand(bench, 'modified_moments', 'complete', 'continuous', 'fixed support');
    if (s > 2 || n <= s)
      throw new InputError('modified_moments needs one or two estimated parameters, and more values than that.');
    const kernel = model.kernel('cumulative hazards', ({ x, logSurvival, free }) => ({
      inputs: [x],
      columns: secondOrder(neg(logSurvival), free),
    }));
    const sorted = sortedValues(bench);
    const [jet, sums, total, last, logs] = [0, 1, 2, 3, 4].map(() => newJet(s));

    /** Adds the derivatives of log(total), times a weight. */
    const addLog = (into: Float64Array, weight: number): void => {
      const inverse = 1 / total[0];
      for (let a = 1, k = s + 1; a <= s; a++) {
        into[a] += weight * inverse * total[a];
        for (let b = 1; b <= a; b++, k++) into[k] += weight * inverse * (total[k] - inverse * total[a] * total[b]);
      }
    };
    const addSquare = (gap: Float64Array, weight: number): void => {
      jet[0] += (weight * gap[0] * gap[0]) / 2;
      for (let a = 1, k = s + 1; a <= s; a++) {
        jet[a] += weight * gap[0] * gap[a];
        for (let b = 1; b <= a; b++, k++) jet[k] += weight * (gap[0] * gap[k] + gap[a] * gap[b]);
      }
    };
    return {
      needsRoot: true,
      load: () => kernel.load([sorted()], n),
      objective(eta) {
        const { columns } = model.run(kernel, eta);
        for (let k = 0; k < jet.length; k++) jet[k] = sums[k] = last[k] = logs[k] = 0;
        for (let i = 0; i < n; i++) {
          for (let k = 0; k < jet.length; k++) total[k] = (sums[k] += columns[k][i]) + (n - 1 - i) * columns[k][i];
          const weight = i < n - 1 ? -1 : n - 1;
          logs[0] += weight * log(total[0]);
          addLog(logs, weight);
        }
        last[0] = log(total[0] / (n - 1));
        addLog(last, 1);
        logs[0] -= n - 2;
        // The weights are about the inverse variances of the gaps.
        addSquare(last, n);
        if (s === 2) addSquare(logs, 1 / (n - 1));
        return jet;
      },
    };
  },
});
