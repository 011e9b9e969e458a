/** Limits at z standard errors of a fitted target, from the expected information of one subgroup (Burkhalter and Lio 2021). */
import { InputError, within } from '../../common/errors.ts';
import { fromFree } from '../../distributions/free-scale.ts';
import { forwardSolve } from '../../numeric/linear-algebra.ts';
import { qnorm } from '../../numeric/normal.ts';
import { hasOptimum } from '../fitting/fit.ts';
import { ExpectedInformation } from '../information.ts';
import { estimatorOf } from '../intervals/interval.ts';
import type { Status } from '../status.ts';
import { formulaTarget } from '../targets/targets.ts';
import { demand } from '../workbench.ts';
import { RATE, tailRate } from './bootstrap.ts';
import { type Args, chart, type Limits, onSides, outsideScan } from './chart.ts';
import { FIT_BY, fitterOf, hasGaps, type Plotted, plottedOf, pooledFit, TARGET } from './plotted.ts';
import type { Process } from './process.ts';

/** Where the pooled fit runs off its information is singular to rounding, so it is held within this many logarithmic units of the truth. */
const REACH = 6;

/** The centre line and the standard error of the plotted value, and whether a subgroup of phase I could not be fitted. */
type Standard = { centre: number; error: number; lost: boolean } | Status;

function standardOf(process: Process, plotted: Plotted, args: Args): () => Standard {
  const { bench, size, subgroups, phase1 } = process;
  const { model, anchor, start } = bench;
  const target = within('the target', () => formulaTarget(bench, args.target as string));
  const [information, slopes] = [new ExpectedInformation(model, anchor), new Float64Array(model.size)];
  const errorAt = (eta: Float64Array): number => {
    target(eta, slopes);
    return information.compute(eta, 1e-6) === 'regular'
      ? Math.sqrt(forwardSolve(information.factor, model.size, slopes) / size)
      : NaN;
  };
  const known = { error: errorAt(start), centre: target(start, slopes), lost: false };
  if (!(known.error > 0))
    throw new InputError(
      'delta needs a finite information matrix that is not singular, and a target that moves smoothly with the parameters.',
    );
  const pooled = pooledFit(process, args);
  if (!phase1 || !pooled) return () => known;

  const near = model.parameters.flatMap(({ name, domain }, i) => {
    const ends = [-REACH, REACH].map((step) => fromFree(domain, start[i] + step));
    return model.logarithmic[i] ? [[name, Math.min(...ends), Math.max(...ends)] as const] : [];
  });
  const [held, reduced] = [fitterOf(bench, args, subgroups * size, near), new Float64Array(subgroups * plotted.width)];
  return () => {
    if (!hasOptimum(pooled())) return pooled().status;
    const error = (pooled().status === 'ok' && errorAt(pooled().eta)) || errorAt(held(phase1()).eta);
    plotted.reduce(phase1(), reduced, 0);
    const values = Array.from({ length: subgroups }, (_, k) => plotted.valueAt(reduced, k * plotted.width)).filter(
      (value) => !Number.isNaN(value),
    );
    const centre = values.reduce((sum, value) => sum + value, 0) / values.length;
    return !(error > 0)
      ? 'singular_information'
      : Number.isFinite(centre)
        ? { centre, error, lost: values.length < subgroups }
        : 'not_finite';
  };
}

export const delta = chart({
  name: 'delta',
  description:
    "Limits at z standard errors, by the delta method, about the mean plotted value of phase I or else the target's true value",
  arguments: [TARGET, RATE, FIT_BY],
  scanner(process, args) {
    const { bench } = process;
    const { estimator } = estimatorOf(args);
    demand(bench, 'delta', 'fixed support');
    if (!estimator.efficient)
      throw new InputError(
        `delta needs an estimator as efficient as mle, and ${estimator.name} is not. Use bootstrap.`,
      );
    const plotted = plottedOf(process, args);
    const standard = bench.shared(`standard ${plotted.key}`, () => standardOf(process, plotted, args));
    const z = -qnorm(tailRate(args));
    let limits: Limits & { lost: boolean };
    return {
      sequences: plotted.sequences,
      limits() {
        const found = standard();
        if (typeof found === 'string') return found;
        return (limits = {
          ...onSides(args, found.centre - z * found.error, found.centre + z * found.error),
          lost: found.lost,
        });
      },
      scan: outsideScan(() => limits),
      lostFits: (used) => limits.lost || hasGaps(plotted, used),
    };
  },
});
