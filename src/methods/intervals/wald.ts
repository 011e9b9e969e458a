import { ANY_MODEL, oneOf } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import { fromFree, slopeAt, toFree } from '../../distributions/free-scale.ts';
import { POSITIVE, type Range, REAL, UNIT } from '../../formula/operations.ts';
import { forwardSolve } from '../../numeric/linear-algebra.ts';
import type { Fit } from '../fitting/fit.ts';
import { ExpectedInformation } from '../information.ts';
import type { Method } from '../method.ts';
import { type Target, targetNames, targetsOf } from '../targets/targets.ts';
import { demand, type Workbench } from '../workbench.ts';
import { demandErrors, ESTIMATOR, estimatorOf, LEVEL, normalLimit, WIDTH } from './interval.ts';

/** The range whose free scale the interval is symmetric on; undefined if the target has no such scale. */
function rangeFor(scale: unknown, { parameter, at }: Target, bench: Workbench): Range | undefined {
  if (scale === 'natural') return REAL;
  const truth = at(bench.start, new Float64Array(bench.model.size));
  const { low, high } = parameter?.domain ?? { low: truth > 0 ? 0 : -Infinity, high: truth < 1 ? 1 : Infinity };
  if (scale === 'log') return low >= 0 ? POSITIVE : undefined;
  return high - low < Infinity ? (parameter?.domain ?? UNIT) : undefined;
}

/** Standard errors from the expected information at the estimate; undefined where it is singular. */
function expectedErrors(bench: Workbench): (fit: Fit) => Float64Array | undefined {
  demand(bench, 'the expected information', 'complete', 'fixed support');
  const { model, sample } = bench;
  const information = ExpectedInformation.of(bench);
  const slopes = new Float64Array(model.size);
  const errors = new Float64Array(targetsOf(bench).length);
  return ({ eta, gradients }) => {
    if (information.compute(eta, 1e-5) !== 'regular') return undefined;
    gradients.forEach((gradient, t) => {
      slopes.set(gradient);
      errors[t] = Math.sqrt(forwardSolve(information.factor, model.size, slopes) / sample.size);
    });
    return errors;
  };
}

export const wald: Method = {
  name: 'wald',
  description: 'Estimate +- z * standard error, by the delta method for a target',
  arguments: [
    LEVEL,
    {
      name: 'information',
      description: 'where the standard errors come from',
      rule: oneOf('observed', 'expected'),
      default: 'observed',
    },
    {
      name: 'scale',
      description: 'where the interval is symmetric; targets with no such scale are left out',
      rule: oneOf('natural', 'log', 'logit'),
      default: 'natural',
    },
    ESTIMATOR,
  ],
  takes: ANY_MODEL,
  prepare(bench, args) {
    const names = targetNames(bench);
    const { estimator, fitOn } = estimatorOf(args);
    demandErrors(estimator, 'wald');
    const fitted = fitOn(bench);
    const chosen = targetsOf(bench).flatMap((target, t) => {
      const range = rangeFor(args.scale, target, bench);
      return range ? [{ t, range }] : [];
    });
    if (chosen.length === 0) throw new InputError(`none of ${names.join(', ')} has a ${args.scale as string} scale.`);
    const expected =
      args.information === 'expected' &&
      bench.shared(`expected errors ${JSON.stringify(args.estimator)}`, () => {
        const compute = expectedErrors(bench);
        return () => compute(fitted());
      });
    const z = normalLimit(args);
    return {
      targets: chosen.map(({ t }) => names[t]),
      run(out, at) {
        const fit = fitted();
        if (expected && fit.status !== 'ok') return fit.status;
        const errors = expected ? expected() : fit.errors;
        if (!errors) return 'singular_information';
        for (let k = 0; k < chosen.length; k++) {
          const { t, range } = chosen[k];
          const estimate = (out[at + WIDTH * k] = fit.estimates[t]);
          const margin = (z * errors[t]) / slopeAt(range, estimate);
          out[at + WIDTH * k + 1] = fromFree(range, toFree(range, estimate) - margin);
          out[at + WIDTH * k + 2] = fromFree(range, toFree(range, estimate) + margin);
        }
        return fit.status;
      },
    };
  },
};
