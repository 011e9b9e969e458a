/** Friedman's test of equal treatments in a block design, with midranks for ties. */
import { cached } from '../../common/cache.ts';
import { InputError } from '../../common/errors.ts';
import { exp, log } from '../../numeric/elementary.ts';
import { incompleteBeta } from '../../numeric/incomplete-beta.ts';
import { Stream, streamKey } from '../../random/stream.ts';
import { MAX_TIE } from '../../sampling/sources.ts';
import type { Bench } from '../workbench.ts';
import { arrangements, friedmanLaw, type Outcomes, weakOrderings } from './friedman-law.ts';
import { simulatedPValue } from './reference.ts';
import { type Args, chiSquaredLaw, type ReferenceLaw, tableOf } from './statistic.ts';
import { test } from './test.ts';

/** The steps of an enumeration: a few seconds for the one law of a cell, and a few milliseconds for that of a sample. */
const CELL_BUDGET = 1e9;
const SAMPLE_BUDGET = 3e6;
const MOST_TREATMENTS = 8;
const MOST_KEPT = 2000;

function statisticOf(blocks: readonly Float64Array[]): number {
  const k = blocks[0].length;
  let [between, all] = [0, 0];
  for (let j = 0; j < k; j++) {
    let total = 0;
    for (const block of blocks) [total, all] = [total + block[j], all + block[j] * block[j]];
    between += total * total;
  }
  return ((k - 1) * between) / all;
}

/** They are slow to find, and cells and threads meet the same ones again. */
const exactLaws = new Map<string, ReferenceLaw | undefined>();

function exactLaw(k: number, n: number, largest: number): ReferenceLaw {
  const law = cached(exactLaws, `${k} ${n} ${largest}`, () =>
    k > MOST_TREATMENTS ? undefined : friedmanLaw(Array<Outcomes>(n).fill(weakOrderings(k, largest)), k, CELL_BUDGET),
  );
  if (law) return law;
  throw new InputError(
    `${n} blocks of ${k} treatments are too many to enumerate. Use critical = permutation, or simulated with under = orderings(${k}).`,
  );
}

/** Over all rearrangements within the blocks. It depends only on their patterns of ties. */
function conditionalLaw(blocks: readonly Float64Array[]): ReferenceLaw {
  const k = blocks[0].length;
  const outcomesOf = (pattern: string): Outcomes => Int8Array.from(arrangements(pattern.split(',').map(Number)).flat());
  const untied = Array.from({ length: k }, (_, j) => 2 * j + 1 - k).join();
  if (
    k > MOST_TREATMENTS ||
    !friedmanLaw(
      blocks.map(() => outcomesOf(untied)),
      k,
      SAMPLE_BUDGET,
    )
  )
    throw new InputError(
      `${blocks.length} blocks of ${k} treatments are too many to enumerate in every sample. Use critical = permutation.`,
    );
  const laws = new Map<string, ReferenceLaw | undefined>();
  const current = (): ReferenceLaw | undefined => {
    const patterns = blocks.map((block) => block.toSorted().join()).sort();
    if (laws.size > MOST_KEPT) laws.clear();
    return cached(laws, patterns.join(' '), () => friedmanLaw(patterns.map(outcomesOf), k));
  };
  return { varies: true, survival: (t) => current()?.survival(t) ?? NaN, cdf: (t) => current()?.cdf?.(t) ?? NaN };
}

function permutationLaw(bench: Bench, blocks: readonly Float64Array[], resamples: number): ReferenceLaw {
  const [stream, key, found] = [
    new Stream(),
    streamKey(0, bench.streamKey, 'permutations'),
    new Float64Array(resamples),
  ];
  const sorted = bench.shared(`permutations ${resamples}`, () => () => {
    const copies = blocks.map((block) => block.slice());
    stream.open(key, bench.sample.replicate);
    for (let k = 0; k < resamples; k++) {
      for (const block of copies) stream.shuffle(block);
      found[k] = statisticOf(copies);
    }
    return found.sort();
  });
  return {
    varies: true,
    survival: (t) => simulatedPValue(sorted(), t),
    cdf: (t) => simulatedPValue(sorted(), t, 'lower'),
  };
}

/** Iman and Davenport (1980): (n - 1) T / (n (k - 1) - T) is taken as F with k - 1 and (n - 1) (k - 1) degrees of freedom. */
function fLaw(k: number, n: number): ReferenceLaw {
  const [out, most] = [new Float64Array(6), n * (k - 1)];
  return {
    survival(t) {
      if (!(t > 0 && t < most)) return Number(t <= 0);
      incompleteBeta(log((most - t) / t), ((n - 1) * (k - 1)) / 2, (k - 1) / 2, out);
      return exp(out[0]);
    },
  };
}

/** Each block's scores: twice the midranks, less k + 1. */
function scoresOf(bench: Bench, columns: readonly Float64Array[]): { blocks: Float64Array[]; update: () => unknown } {
  const blocks = bench.once('block scores', () =>
    Array.from({ length: bench.sample.size }, () => new Float64Array(columns.length)),
  );
  const update = bench.shared('ranking', () => () => {
    blocks.forEach((block, row) => {
      for (let j = 0; j < block.length; j++)
        block[j] = columns.reduce((sum, other) => sum + Math.sign(columns[j][row] - other[row]), 0);
    });
  });
  return { blocks, update };
}

export const friedman = test({
  name: 'friedman',
  description:
    "Friedman's rank test with ties; its law is chi-squared, F, exact over equally likely orderings, conditional on each sample's ties, or from permutations",
  arguments: [],
  later: [{ ...MAX_TIE, description: 'for the exact law: the most treatments that can tie; by default all' }],
  critical: ['asymptotic', 'f', 'exact', 'conditional', 'permutation'],
  statistic(bench, args: Args) {
    const columns = tableOf(bench, 'friedman', 'blocks(effects = [0, 0, 1]) or orderings(3)');
    const [k, n] = [columns.length, bench.sample.size];
    if (n < 2) throw new InputError('friedman needs at least two blocks.');
    const { blocks, update } = scoresOf(bench, columns);
    const laws: Record<string, () => ReferenceLaw> = {
      asymptotic: () => chiSquaredLaw(k - 1),
      f: () => fLaw(k, n),
      exact: () => exactLaw(k, n, Math.min(k, (args.max_tie as number | undefined) ?? k)),
      conditional: () => conditionalLaw(blocks),
      permutation: () => permutationLaw(bench, blocks, args.resamples as number),
    };
    return {
      compute() {
        update();
        return statisticOf(blocks);
      },
      law: (keyword) => laws[keyword](),
    };
  },
});
