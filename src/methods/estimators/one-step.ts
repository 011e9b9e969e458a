/** One step of Fisher's scoring from another estimate: theta + J^-1 mean(score), on the parameters' own scale. */
import type { ArgumentSpec } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import { requireEntry } from '../../common/names.ts';
import type { Resolved } from '../../common/resolved.ts';
import { slopeAt, toFree } from '../../distributions/free-scale.ts';
import { backSolve, forwardSolve } from '../../numeric/linear-algebra.ts';
import { newJet } from '../../numeric/newton.ts';
import { Fit } from '../fitting/fit.ts';
import { insideSupport } from '../fitting/support.ts';
import { ExpectedInformation } from '../information.ts';
import { demand } from '../workbench.ts';
import { type Estimator, fitBy, fittingEstimator } from './estimator.ts';
import { mle } from './mle.ts';

export function oneStep(starts: readonly Estimator[]): Estimator {
  const from: ArgumentSpec = {
    name: 'from',
    description: 'the first estimate',
    rule: { type: 'call', what: 'estimator', entries: starts },
    default: { name: 'moments', arguments: {} },
  };
  return fittingEstimator({
    name: 'one_step',
    description: 'One scoring step from another estimate, which makes that as efficient as mle in large samples',
    arguments: [from],
    hasErrors: true,
    efficient: true,
    fit(bench, args) {
      const { model, sample, anchor } = bench;
      const s = model.size;
      demand(bench, 'one_step', 'complete', 'fixed support');
      const call = (args.from ?? from.default) as Resolved;
      const first = fitBy(bench, requireEntry('estimator', call.name, starts), call.arguments);
      const [information, inside] = [new ExpectedInformation(model, anchor), insideSupport(bench)];
      if (information.compute(bench.start, 1e-5) !== 'regular')
        throw new InputError(
          'one_step needs an information matrix that is finite and not singular at the true parameters.',
        );
      const { load, objective } = mle.criterion(bench);
      const [fit, jet] = [new Fit(bench, objective, load, true), newJet(s)];
      return () => {
        const { status, eta, theta } = first();
        if (status !== 'ok' || !inside()) return fit.fail(status === 'ok' ? 'outside_support' : status);
        if (information.compute(eta, 1e-5) !== 'regular') return fit.fail('singular_information');
        load();
        const step = objective(eta).slice(1, 1 + s);
        forwardSolve(information.factor, s, step);
        backSolve(information.factor, s, step);
        model.parameters.forEach(({ domain }, i) => {
          const value = theta[model.free[i]];
          fit.eta[i] = toFree(domain, value - (slopeAt(domain, value) * step[i]) / sample.size);
        });
        if (!fit.eta.every(Number.isFinite)) return fit.fail('no_solution');
        if (information.compute(fit.eta, 1e-5) !== 'regular') return fit.fail('singular_information');
        for (let i = 0, k = 1 + s; i < s; i++)
          for (let j = 0; j <= i; j++) jet[k++] = sample.size * information.matrix[i * s + j];
        fit.newton.step.solve(jet, fit.newton.held);
        return fit.succeed('ok', false, true);
      };
    },
  });
}
