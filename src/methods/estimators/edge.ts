/** The place where a strip of values changes its law (Nascimento, Silva and Frery 2021). Two groups make the strip. */
import { lazy } from '../../common/cache.ts';
import { between, FINITE_RULE, oneOf, wholeNumber } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { printResolved, type Resolved } from '../../common/resolved.ts';
import { isContinuous } from '../../distributions/family.ts';
import { fromFree, slopeAt, toFree } from '../../distributions/free-scale.ts';
import { add, exp, mul, type Operand, sub, total } from '../../formula/build.ts';
import { compile } from '../../formula/compile/kernel.ts';
import { column, type Expr, scalar } from '../../formula/expression.ts';
import { meanAndSd } from '../../numeric/descriptive.ts';
import { log } from '../../numeric/elementary.ts';
import { Newton } from '../../numeric/newton.ts';
import { sinh } from '../../numeric/trigonometric.ts';
import type { Sample } from '../../sampling/sample.ts';
import { isOptimum, searchMinimum } from '../fitting/search.ts';
import { exactKernel } from '../fitting/terms.ts';
import type { DataMethod } from '../method.ts';
import { Model } from '../model.ts';
import { neutralMember } from '../pseudo-true.ts';
import type { Bench } from '../workbench.ts';

type Args = Resolved['arguments'];

/** For each candidate edge from `margin` on: the two segments' fits, and minus their log-likelihood. NaN where one fails. */
interface Splits {
  readonly points: readonly (readonly Float64Array[])[];
  readonly losses: Float64Array;
  readonly strip: Float64Array;
}

function splitsOf(bench: Bench, model: Model, margin: number, upper: readonly number[]): () => Splits {
  const { size, groups } = bench.sample;
  const [first, second] = [...(groups as ReadonlyMap<string, Sample>).values()];
  const count = size - 2 * margin + 1;
  const points = [0, 1].map(() => Array.from({ length: count }, () => new Float64Array(model.size)));
  const splits = { points, losses: new Float64Array(count), strip: new Float64Array(size) };
  const [kernel, newton] = [exactKernel(model), new Newton(model.logarithmic, false)];
  upper.forEach(
    (end, i) => end < model.parameters[i].domain.high && (newton.upper[i] = toFree(model.parameters[i].domain, end)),
  );
  const objective = (eta: Float64Array): Float64Array => model.run(kernel, eta).values;
  return () => {
    const { strip, losses } = splits;
    strip.set(first.values);
    strip.set(second.values, first.size);
    losses.fill(0);
    // Each side's fits run from its longest segment to its shortest, each starting from the last that did not run off.
    for (const side of [0, 1]) {
      let start: Float64Array | undefined;
      for (let step = 0; step < count; step++) {
        const c = side === 0 ? count - 1 - step : step;
        const segment = side === 0 ? strip.subarray(0, margin + c) : strip.subarray(margin + c);
        kernel.load([segment], segment.length);
        let outcome = start ? newton.minimise(objective, start) : 'not_finite';
        if (!isOptimum(outcome)) outcome = searchMinimum(model, newton, objective, segment, []);
        points[side][c].set(newton.point);
        losses[c] += isOptimum(outcome) ? newton.value : NaN;
        if (outcome === 'converged' || outcome === 'bound') start = points[side][c];
        else if (isOptimum(outcome)) start ??= newton.behind.map((value) => Math.max(-3, Math.min(3, value)));
      }
    }
    return splits;
  };
}

/** The trapezoid rule in t, where the free scale of x is the data's mean plus their sd times sinh(t). */
const [STEP, REACH] = [0.06, 90];
const OFFSETS = Float64Array.from({ length: 2 * REACH + 1 }, (_, k) => sinh(STEP * (k - REACH)));

/** From integrals of the two densities: J(t) is that of f^t g^(1 - t). Each is scaled to the chi-squared law. */
const DISTANCES: Readonly<Record<string, (integrals: Float64Array, order: number) => number>> = {
  kl: ([divergence]) => divergence / 2,
  renyi: ([, , one, other], order) => log((one + other) / 2) / (order - 1) / order,
  bhattacharyya: ([, half]) => -4 * log(half),
  hellinger: ([, half]) => 4 * (1 - half),
};

const distanceKernel = lazy(() => {
  const [f, g, weight, t] = [column('f'), column('g'), column('weight'), scalar('order')];
  const mixed = (power: Operand): Expr => exp(add(mul(power, f), mul(sub(1, power), g)));
  const integrands = [mul(sub(exp(f), exp(g)), sub(f, g)), mixed(0.5), mixed(t), mixed(sub(1, t))];
  return compile({ scalars: [t], inputs: [f, g, weight], values: integrands.map((e) => total(mul(weight, e))) });
});

function integralsOf(model: Model, order: number, splits: () => Splits): () => readonly Float64Array[] {
  const logPdf = model.kernel('log-density', ({ x, logPdf: e }) => ({ inputs: [x], columns: [e] }));
  const sums = distanceKernel();
  const { support } = neutralMember(model);
  const [nodes, weights, ...logs] = [0, 1, 2, 3].map(() => new Float64Array(OFFSETS.length));
  return () => {
    const { points, losses, strip } = splits();
    const [centre, spread] = meanAndSd(strip, (x) => toFree(support, x));
    OFFSETS.forEach((offset, k) => {
      nodes[k] = fromFree(support, centre + spread * offset);
      weights[k] = STEP * spread * Math.sqrt(1 + offset * offset) * slopeAt(support, nodes[k]);
    });
    logPdf.load([nodes], nodes.length);
    sums.scalars[0] = order;
    return Array.from(losses, (_, c) => {
      for (const side of [0, 1]) {
        const [values] = model.run(logPdf, points[side][c]).columns;
        // Far out a density is 0 to all purposes, and its logarithm may have overflowed.
        for (let k = 0; k < nodes.length; k++) logs[side][k] = values[k] > -1e100 ? values[k] : -1e100;
      }
      sums.load([logs[0], logs[1], weights], nodes.length);
      sums.run();
      return sums.values.slice();
    });
  };
}

function modelOf({ sample, catalogue }: Bench, { law, margin, upper }: Args): Model {
  const groups = [...(sample.groups?.values() ?? [])];
  if (groups.length !== 2 || groups.some(({ isCensored }) => isCensored))
    throw new InputError('edge needs data with two complete groups, which it reads as one strip.');
  const model = Model.of(law as Resolved, catalogue);
  if (!isContinuous(model.family) || model.movingSupport || model.size === 0)
    throw new InputError('edge needs a continuous law with a fixed support, and a parameter to estimate.');
  if ((margin as number) < model.size || 2 * (margin as number) > sample.size)
    throw new InputError(`the margin must be from ${model.size} to half of the strip's ${sample.size} values.`);
  if (upper !== undefined && (upper as number[]).length !== model.size)
    throw new InputError(`upper needs a bound for each of ${model.parameters.map(({ name }) => name).join(', ')}.`);
  return model;
}

export const edge: DataMethod = {
  name: 'edge',
  description:
    'The last place before a change of law: where the fits of the two segments are likeliest, or furthest apart',
  arguments: [
    {
      name: 'by',
      description: 'what is maximised',
      rule: oneOf('likelihood', ...Object.keys(DISTANCES)),
      default: 'likelihood',
    },
    { name: 'law', description: 'the family fitted to each segment', rule: { type: 'distribution' } },
    { name: 'margin', description: 'the shortest segment', rule: wholeNumber(1, LIMITS.sampleSize), default: 10 },
    { name: 'order', description: 'of the Renyi distance', rule: between(0, 1), default: 0.9 },
    {
      name: 'upper',
      description: 'a bound on each estimated parameter, for fits that run off',
      rule: { type: 'list', item: { ...FINITE_RULE, accepts: (value) => value > -Infinity }, options: [] },
      optional: true,
    },
  ],
  needsNoModel: true,
  takes: ['groups'],
  prepare(bench, args) {
    const [model, margin, order] = [modelOf(bench, args), args.margin as number, args.order as number];
    const { size, groups } = bench.sample;
    const key = [args.law, margin, args.upper ?? []].map(printResolved).join();
    const splits = bench.shared(`splits ${key}`, () => splitsOf(bench, model, margin, (args.upper ?? []) as number[]));
    const distance = DISTANCES[args.by as string];
    const integrals =
      args.by !== 'likelihood' && bench.shared(`distances ${key} ${order}`, () => integralsOf(model, order, splits));
    return {
      targets: ['edge'],
      truth: { edge: [...(groups?.values() ?? [])][0].size },
      run(out, at) {
        let best = -Infinity;
        splits().losses.forEach((loss, c) => {
          const j = margin + c;
          const merit = integrals ? j * (size - j) * distance(integrals()[c], order) : -loss;
          if (Number.isFinite(loss) && merit > best) [best, out[at]] = [merit, j];
        });
        return best > -Infinity ? 'ok' : 'no_convergence';
      },
    };
  },
};
