import { andersonDarlingTerm, loadOrdered } from '../estimators/distance.ts';
import { maximumLikelihood } from '../estimators/mle.ts';
import type { Method } from '../method.ts';
import { demand } from '../workbench.ts';
import { referenceArguments, STATISTIC } from './test.ts';

export const andersonDarling: Method = {
  name: 'ad',
  description: 'Anderson-Darling statistic at the maximum likelihood fit',
  arguments: referenceArguments('simulated'),
  prepare(bench) {
    demand(bench, 'the test ad', 'complete', 'continuous', 'fixed support');
    const fitted = maximumLikelihood(bench);
    const { kernel, load } = loadOrdered(bench, 'anderson-darling', andersonDarlingTerm, (sum) => [sum]);
    return {
      targets: [''],
      run(out, at) {
        const fit = fitted();
        if (fit.status !== 'ok') return fit.status;
        load();
        const statistic = bench.model.run(kernel, fit.eta).values[0] - bench.sample.size;
        out[at + STATISTIC] = statistic;
        return Number.isNaN(statistic) ? 'not_finite' : 'ok';
      },
    };
  },
};
