/**
 * Tests of the Poisson, binomial and negative binomial laws that condition on the total (Voinov, Nikulin and Balakrishnan
 * 2013, chapters 5 and 7). A family is recognised by its probabilities: (x + 1) f(x + 1) / f(x) is a multiple of 1 + kappa x,
 * and its variance is then mu + kappa mu^2.
 */
import { InputError } from '../../../common/errors.ts';
import { Distribution } from '../../../distributions/distribution.ts';
import { meanAndSd } from '../../../numeric/descriptive.ts';
import { exp } from '../../../numeric/elementary.ts';
import { chiSquaredSurvival } from '../../../numeric/incomplete-gamma.ts';
import { firstAtLeast } from '../../../numeric/sort.ts';
import { insideSupport } from '../../fitting/support.ts';
import type { Status } from '../../status.ts';
import { type Bench, demand, type Workbench } from '../../workbench.ts';
import { fitOf, wholeModel, withModel } from '../fitted.ts';
import { type Args, chiSquaredLaw, NORMAL_LAW, type Statistic } from '../statistic.ts';
import { test } from '../test.ts';
import { anchorPoint } from './geometry.ts';
import { countCells } from './grouping.ts';
import { CELLS, type Partition, partitionOf } from './partition.ts';

function kappaOf(law: Distribution): number {
  if (!law.family.counts || law.support.low !== 0 || law.support.high < 2) return NaN;
  const points = Array.from({ length: Math.min(law.support.high, 12) + 1 }, (_, x) => x);
  const { logPdf } = law.logs(points);
  const ratios = points.slice(1).map((x) => x * exp(logPdf[x] - logPdf[x - 1]));
  const kappa = ratios[1] / ratios[0] - 1;
  const isLinear = ratios.every(
    (ratio, x) => Math.abs(ratio / ratios[0] - 1 - kappa * x) < 1e-8 * (1 + Math.abs(kappa)),
  );
  // A finite support gives kappa exactly, and must be the one that kappa implies.
  const exact = law.support.high < Infinity ? -1 / law.support.high : Math.abs(kappa) < 1e-10 ? 0 : kappa;
  return isLinear && Math.abs(kappa - exact) < 1e-8 ? exact : NaN;
}

/** `compute` is called for samples that the model can give, with their mean and their variance under the model. */
function katzStatistic(
  plain: Bench,
  name: string,
  prepare: (
    bench: Workbench,
    kappa: number,
  ) => { compute: (mean: number, variance: number) => number | Status; law: Statistic['law'] },
): Statistic {
  const bench = withModel(plain, name);
  const { model, anchor, sample } = bench;
  demand(bench, name, 'complete');
  const kappa = kappaOf(anchor);
  const elsewhere = kappaOf(
    new Distribution(model.family, [...model.toNatural(anchorPoint(bench).map((value) => value + 0.3))]),
  );
  if (model.size !== 1 || !(Math.abs(kappa - elsewhere) < 1e-8) || sample.size < 2)
    throw new InputError(
      `${name} needs two values or more, and a Poisson, binomial or negative binomial model with its size held and its mean estimated.`,
    );
  const [inside, { compute, law }] = [insideSupport(bench), prepare(bench, kappa)];
  return {
    compute() {
      const mean = sample.values.reduce((sum, x) => sum + x) / sample.size;
      const variance = mean + kappa * mean * mean;
      return !inside() ? 'outside_support' : variance > 1e-12 ? compute(mean, variance) : 'boundary';
    },
    law,
    nullData: wholeModel(bench, fitOf(bench, {})),
  };
}

export const dispersion = test({
  name: 'dispersion',
  description:
    "The sum of squares about the mean, over the model's variance there; n - 1 degrees of freedom for the Poisson",
  arguments: [],
  critical: ['asymptotic'],
  statistic: (plain) =>
    katzStatistic(plain, 'dispersion', ({ sample: { values, size } }, kappa) => ({
      compute(_, variance) {
        const [, sd] = meanAndSd(values);
        return (size * sd * sd) / variance;
      },
      // Its variance is 2 (n - 1) (1 + kappa), which a scaled law matches.
      law: () =>
        kappa === 0
          ? chiSquaredLaw(size - 1)
          : { survival: (t) => chiSquaredSurvival(t / (1 + kappa), (size - 1) / (1 + kappa)) },
    })),
});

/** By cell, the sums of W_x and of x W_x, where W_x is the chance that one of n values with this total is x. */
function conditionalSums(
  { cells, cellOf, edges = new Float64Array(0) }: Partition,
  n: number,
  total: number,
  kappa: number,
): Float64Array[] {
  const sums = [new Float64Array(cells), new Float64Array(cells)];
  const ratio = (x: number): number => ((total - x) * (1 + kappa * x)) / ((x + 1) * (n - 1 + kappa * (total - x - 1)));
  const add = (x: number, weight: number): void => {
    const cell = cellOf[firstAtLeast(edges, x)];
    sums[0][cell] += weight;
    sums[1][cell] += x * weight;
  };
  const middle = Math.floor(total / n);
  for (let x = middle, weight = 1; weight > 1e-30; weight *= ratio(x++)) add(x, weight);
  for (let x = middle - 1, weight = 1; x >= 0 && (weight /= ratio(x)) > 1e-30; x--) add(x, weight);
  const all = sums[0].reduce((sum, weight) => sum + weight);
  return sums.map((sum) => sum.map((value) => value / all));
}

/** The counts about the mean, where a law with less spread than the Poisson has the more probability, and the rest. */
function centralCells(mean: number): Partition {
  const reach = Math.sqrt(mean + 0.25);
  return {
    cells: 2,
    cellOf: [1, 0, 1],
    edges: Float64Array.of(mean + 0.5 - reach, mean + 0.5 + reach).map(Math.floor),
  };
}

/** Y2, or with `signed` its root with the sign of the first cell's excess. */
function bolshevMirvaliev(name: string, signed: boolean): (plain: Bench, args: Args) => Statistic {
  return (plain, args) =>
    katzStatistic(plain, name, (bench, kappa) => {
      const { values, size: n } = bench.sample;
      const given = args.cells === undefined ? undefined : partitionOf(bench, args.cells);
      const counts = new Float64Array(given?.cells ?? 2);
      if (signed && counts.length > 2) throw new InputError(`${name} needs two cells, and these are ${counts.length}.`);
      const compute = (mean: number, variance: number): number | Status => {
        const partition = given ?? centralCells(mean);
        const [chances, moments] = conditionalSums(partition, n, Math.round(n * mean), kappa);
        if (chances.includes(0)) return 'empty_cell';
        countCells(values, partition.edges as Float64Array, partition.cellOf, counts);
        const over = (term: (j: number) => number): number =>
          counts.reduce((sum, _, j) => sum + term(j) / chances[j], 0);
        const within = variance + mean * mean - over((j) => moments[j] * moments[j]);
        const shift = over((j) => moments[j] * counts[j]) - n * mean;
        const y2 =
          over((j) => (counts[j] - n * chances[j]) * (counts[j] - n * chances[j])) / n + (shift * shift) / (n * within);
        if (!(within > 1e-9 * variance)) return 'singular_information';
        return signed ? Math.sign(counts[0] - n * chances[0]) * Math.sqrt(y2) : y2;
      };
      return { compute, law: () => (signed ? NORMAL_LAW : chiSquaredLaw(counts.length - 1)) };
    });
}

const OPTIONAL_CELLS = {
  ...CELLS,
  description: 'as for nrr; by default the counts within about one sd of the mean, and the rest',
  optional: true,
} as const;

export const BOLSHEV_MIRVALIEV_TESTS = [
  test({
    name: 'bolshev_mirvaliev',
    description:
      'X2 corrected for unbiased estimates of the cell probabilities of a Poisson, binomial or negative binomial law; cells - 1',
    arguments: [OPTIONAL_CELLS],
    critical: ['asymptotic'],
    statistic: bolshevMirvaliev('bolshev_mirvaliev', false),
  }),
  test({
    name: 'bolshev_mirvaliev_z',
    description: 'Its signed root for two cells, which is large if the first has too many',
    arguments: [OPTIONAL_CELLS],
    critical: ['asymptotic'],
    tail: 'both',
    statistic: bolshevMirvaliev('bolshev_mirvaliev_z', true),
  }),
];
