/** Vuong's (1989) test of whether the model and a rival that is not nested with it are equally near the generating law. */
import { oneOf } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import type { Resolved } from '../../common/resolved.ts';
import { isContinuous } from '../../distributions/family.ts';
import { logBetween, logsAnywhere } from '../../distributions/law.ts';
import { apply } from '../../formula/build.ts';
import { column } from '../../formula/expression.ts';
import { guardUnderflow } from '../../formula/underflow.ts';
import { meanAndSd } from '../../numeric/descriptive.ts';
import { log } from '../../numeric/elementary.ts';
import { maximumLikelihood } from '../estimators/mle.ts';
import { nearestTo } from '../fitting/coefficients.ts';
import { hasOptimum } from '../fitting/fit.ts';
import { gatherer } from '../fitting/terms.ts';
import { Model } from '../model.ts';
import { pseudoTruth } from '../pseudo-true.ts';
import { Workbench } from '../workbench.ts';
import { withModel } from './fitted.ts';
import { NORMAL_LAW } from './statistic.ts';
import { test } from './test.ts';

/** Each unit's term of the log-likelihood, from its bounds. */
function unitTerms(
  { model, censored, sample }: Workbench,
  bounds: readonly Float64Array[],
  eta: Float64Array,
): Float64Array {
  const kernel = model.kernel(`unit terms ${censored}`, ({ law }) => {
    const inputs = [column('from'), column('to')];
    const [from, to] = inputs.map((end) => logsAnywhere(law, end, model.family.counts, model.family.atoms?.points));
    const is = (end: number, value: number | typeof from.logPdf): typeof from.logPdf => apply('eq', inputs[end], value);
    const between = apply(
      'if',
      is(1, Infinity),
      from.logSurvival,
      apply('if', is(0, -Infinity), to.logCdf, logBetween(from, to)),
    );
    return {
      inputs: [...inputs, ...model.columns],
      columns: [guardUnderflow(censored ? apply('if', is(0, inputs[1]), from.logPdf, between) : from.logPdf)],
    };
  });
  kernel.load([...bounds, ...gatherer(model)(sample, sample.unitRows(), sample.size)], sample.size);
  return model.run(kernel, eta).columns[0].slice(0, bounds[0].length);
}

export const vuong = test({
  name: 'vuong',
  description:
    'Vuong: the standardised gap between the log-likelihoods of the model and of a rival; positive if the model fits better',
  arguments: [
    {
      name: 'against',
      description: 'the rival, with the parameters to estimate left out',
      rule: { type: 'distribution' },
    },
    {
      name: 'penalty',
      description: 'for the numbers of parameters',
      rule: oneOf('none', 'aic', 'bic'),
      default: 'none',
    },
  ],
  takes: ['covariates'],
  critical: ['asymptotic'],
  tail: 'both',
  statistic(plain, args) {
    const bench = withModel(plain, 'vuong');
    const { model, sample, options, anchor } = bench;
    const rival = Model.of(args.against as Resolved, bench.catalogue);
    const kindOf = ({ family }: Model): string =>
      isContinuous(family) ? '' : (family.atoms?.points.join() ?? 'counts');
    if (kindOf(rival) !== kindOf(model))
      throw new InputError('vuong needs two models of one kind: continuous, of counts, or with the same point masses.');
    if (options.design?.informative) throw new InputError('vuong cannot take informative censoring.');
    const all = options.design?.population?.();
    const start = all ? nearestTo(rival, all) : pseudoTruth(rival, options.design?.lifetime ?? anchor);
    if (!start) throw new InputError(`the likelihood of ${rival.family.name} is not finite on these data.`);
    const benches = [
      bench,
      new Workbench(rival, sample, start.theta, { ...options, targets: undefined, bounds: undefined }),
    ];
    const fits = benches.map((each) => maximumLikelihood(each));
    const n = sample.size;
    const penalty = (model.size - rival.size) * (args.penalty === 'bic' ? log(n) / 2 : Number(args.penalty === 'aic'));
    const bounds = [new Float64Array(n), new Float64Array(n)];
    return {
      compute() {
        const failed = fits.find((fitted) => !hasOptimum(fitted()));
        if (failed) return failed().status;
        sample.units(bounds[0], bounds[1]);
        const [own, other] = benches.map((each, k) => unitTerms(each, bounds, fits[k]().eta));
        const [mean, sd] = meanAndSd(own.map((term, k) => term - other[k]));
        return sd > 1e-7 ? ((n * mean - penalty) / (sd * n)) * Math.sqrt(n - 1) : 'not_finite';
      },
      law: () => NORMAL_LAW,
      hypothesis: 'unknown',
    };
  },
});
