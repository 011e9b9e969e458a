/**
 * The Bagdonavicius-Nikulin test for right-censored data (Voinov, Nikulin and Balakrishnan 2013, chapter 3). The cells have
 * equal expected failures e. With U_j the failures in cell j, psi the gradient of the log hazard, C_j its sum over those
 * failures, and M the sum of psi psi' over all,
 *
 *     G = M - sum(C_j C_j' / U_j)        w = sum(C_j (U_j - e) / U_j)        Y2 = sum((U_j - e)^2 / U_j) + w' G^+ w
 */
import { wholeNumber } from '../../../common/entry.ts';
import { InputError } from '../../../common/errors.ts';
import { LIMITS } from '../../../common/limits.ts';
import { logsAnywhere } from '../../../distributions/law.ts';
import { neg, sub } from '../../../formula/build.ts';
import { gradient } from '../../../formula/differentiate.ts';
import { column } from '../../../formula/expression.ts';
import { guardUnderflow } from '../../../formula/underflow.ts';
import { cholesky, diagonalise, dot, forwardSolve } from '../../../numeric/linear-algebra.ts';
import { firstAtLeast } from '../../../numeric/sort.ts';
import type { Model } from '../../model.ts';
import type { Status } from '../../status.ts';
import { demand } from '../../workbench.ts';
import { fitOf, wholeModel, withModel } from '../fitted.ts';
import { chiSquaredLaw } from '../statistic.ts';
import { test } from '../test.ts';
import { anchorPoint } from './geometry.ts';

/** An eigenvalue of M^-1 G below this is zero. */
const FLAT = 1e-8;

/** The cumulative hazard at failure times, then each entry of psi. */
function hazardTerms(model: Model, times: Float64Array, eta: Float64Array): Float64Array[] {
  const kernel = model.kernel('hazard terms', ({ x, logPdf, logSurvival, free }) => ({
    inputs: [x],
    columns: [neg(logSurvival), ...gradient(sub(logPdf, logSurvival), free)],
  }));
  kernel.load([times], times.length);
  return model.run(kernel, eta).columns.map((values) => values.slice(0, times.length));
}

/** The same at censoring times, which may lie outside the support. */
function cumulativeHazards(model: Model, times: Float64Array, eta: Float64Array): Float64Array {
  const kernel = model.kernel('cumulative hazard', ({ law }) => {
    const at = column('at');
    return { inputs: [at], columns: [neg(guardUnderflow(logsAnywhere(law, at).logSurvival))] };
  });
  kernel.load([times], times.length);
  return model.run(kernel, eta).columns[0];
}

/** The eigenvalues of M^-1 G in rising order, each with the part of w along it; undefined if M is singular. */
function spectrum(
  psi: readonly Float64Array[],
  cellOf: ArrayLike<number>,
  failures: Float64Array,
  expected: number,
): { value: number; part: number }[] | undefined {
  const s = psi.length;
  const [factor, vectors, w] = [new Float64Array(s * s), new Float64Array(s * s), new Float64Array(s)];
  if (
    !cholesky(
      factor.map((_, k) => dot(psi[k % s], psi[Math.floor(k / s)])),
      s,
      factor,
      1e-13,
    )
  )
    return undefined;
  const sums = Array.from(failures, () => new Float64Array(s));
  psi.forEach((values, i) => values.forEach((value, k) => (sums[cellOf[k]][i] += value)));
  const whitened = factor.map((_, k) => Number(k % (s + 1) === 0));
  sums.forEach((c, j) => {
    forwardSolve(factor, s, c);
    for (let a = 0; a < s; a++) {
      w[a] += (c[a] * (failures[j] - expected)) / failures[j];
      for (let b = 0; b < s; b++) whitened[a * s + b] -= (c[a] * c[b]) / failures[j];
    }
  });
  diagonalise(whitened, s, vectors);
  return Array.from(w, (_, k) => ({
    value: whitened[k * s + k],
    part: w.reduce((sum, entry, i) => sum + entry * vectors[i * s + k], 0),
  })).sort((a, b) => a.value - b.value);
}

/** The values a of the cumulative hazard at which sum(min(H_i, a)) reaches each multiple of `expected`. */
function cuts(sorted: Float64Array, cells: number, expected: number): Float64Array {
  let [passed, sum] = [0, 0];
  return Float64Array.from({ length: cells - 1 }, (_, j) => {
    const level = (j + 1) * expected;
    while (passed < sorted.length - 1 && sum + (sorted.length - passed) * sorted[passed] < level)
      sum += sorted[passed++];
    return (level - sum) / (sorted.length - passed);
  });
}

export const bagdonaviciusNikulin = test({
  name: 'bagdonavicius_nikulin',
  description:
    'For right-censored data; cells degrees of freedom, less one if the hazard has a free multiplier. Rejects too often in small samples',
  arguments: [
    {
      name: 'cells',
      description: 'how many, with equal expected failures',
      rule: wholeNumber(2, LIMITS.chiSquaredCells),
    },
    {
      name: 'df',
      description: "a source's degrees of freedom, in place of the right ones",
      rule: wholeNumber(1, LIMITS.chiSquaredCells),
      optional: true,
    },
  ],
  critical: ['asymptotic'],
  statistic(plain, args) {
    const name = 'bagdonavicius_nikulin';
    const bench = withModel(plain, name);
    const { model, sample, anchor } = bench;
    demand(bench, name, 'right-censored', 'continuous', 'fixed support');
    const k = args.cells as number;
    // With all values in one cell, G is singular just where some combination of psi is constant.
    const grid = anchor.quantiles(Float64Array.from({ length: 200 }, (_, j) => (j + 0.5) / 200));
    const atTruth = spectrum(
      hazardTerms(model, grid, anchorPoint(bench)).slice(1),
      new Int32Array(200),
      Float64Array.of(200),
      0,
    );
    if (!atTruth) throw new InputError(`${name} needs a model whose parameters can be told apart at the truth.`);
    const lost = Math.min(1, atTruth.filter(({ value }) => value < FLAT).length);
    const fitted = fitOf(bench, {});
    const [hazards, failures] = [new Float64Array(sample.size), new Float64Array(k)];
    const compute = (): number | Status => {
      const { status, eta } = fitted();
      if (status !== 'ok') return status;
      const { events, right } = sample;
      if (events < k) return 'empty_cell';
      const [own, ...psi] = hazardTerms(model, sample.values.subarray(0, events), eta);
      hazards.set(own);
      const censored = right.count > 0 ? cumulativeHazards(model, right.from.subarray(0, right.count), eta) : [];
      for (let row = 0, unit = events; row < right.count; row++)
        hazards.fill(censored[row], unit, (unit += right.weights[row]));
      const expected = hazards.sort().reduce((sum, hazard) => sum + hazard) / k;
      const edges = cuts(hazards, k, expected);
      const cellOf = Int32Array.from(own, (hazard) => firstAtLeast(edges, hazard));
      failures.fill(0);
      for (const cell of cellOf) failures[cell]++;
      if (failures.includes(0)) return 'empty_cell';
      const parts = spectrum(psi, cellOf, failures, expected);
      if (!parts) return 'singular_information';
      const first = failures.reduce((sum, count) => sum + ((count - expected) * (count - expected)) / count, 0);
      return parts
        .slice(lost)
        .reduce((sum, { value, part }) => (value > FLAT ? sum + (part * part) / value : sum), first);
    };
    const df = (args.df as number | undefined) ?? k - lost;
    const warning =
      df === k - lost ? undefined : `${name} has ${k - lost} degrees of freedom here, and is judged on ${df}.`;
    return { compute, law: () => ({ ...chiSquaredLaw(df), warning }), nullData: wholeModel(bench, fitted) };
  },
});
