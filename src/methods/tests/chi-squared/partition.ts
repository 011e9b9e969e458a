/** The ways to cut the line into the cells of a chi-squared test. */
import {
  type ArgumentSpec,
  between,
  type Entry,
  FINITE_RULE,
  oneOf,
  wholeNumber,
  withDefaults,
} from '../../../common/entry.ts';
import { InputError } from '../../../common/errors.ts';
import { LIMITS } from '../../../common/limits.ts';
import { requireEntry } from '../../../common/names.ts';
import type { Resolved, Value } from '../../../common/resolved.ts';
import { Distribution } from '../../../distributions/distribution.ts';
import { isContinuous } from '../../../distributions/family.ts';
import { exp } from '../../../numeric/elementary.ts';
import { logistic } from '../../../numeric/log-scale.ts';
import type { Workbench } from '../../workbench.ts';
import type { Args } from '../statistic.ts';

/** The edges cut the line into pieces, each closed on the right. A cell is one piece or several. */
export interface Partition {
  readonly cells: number;
  /** The cell of each piece, from 0. */
  readonly cellOf: readonly number[];
  /** Undefined if they are set in each sample, so that the cells are equiprobable under its fit. */
  readonly edges?: Float64Array;
}

type Maker = Entry & { readonly make: (bench: Workbench, args: Args) => Partition };

const COUNT_RULE = wholeNumber(2, LIMITS.chiSquaredCells);
const AT: ArgumentSpec = {
  name: 'at',
  description: 'the null law; by default the model nearest to the generating law',
  rule: { type: 'law' },
  optional: true,
};

const lawOf = (bench: Workbench, call?: Value): Distribution =>
  call ? Distribution.of(call as Resolved, bench.catalogue) : bench.anchor;
const pieces = (count: number): number[] => Array.from({ length: count }, (_, k) => k);
const between0And1 = (count: number): Float64Array =>
  Float64Array.from({ length: count - 1 }, (_, j) => (j + 1) / count);
const cut = (edges: readonly number[], cellOf: readonly number[] = pieces(edges.length + 1)): Partition => ({
  cells: Math.max(...cellOf) + 1,
  cellOf,
  edges: Float64Array.from(edges),
});

/** The probability of each piece. */
export function pieceChances(law: Distribution, edges: ArrayLike<number>): number[] {
  const { logCdf, logSurvival } = law.logs(edges);
  const [below, above] = [
    [0, ...logCdf.map(exp), 1],
    [1, ...logSurvival.map(exp), 0],
  ];
  return pieces(edges.length + 1).map((k) => (below[k] < 0.5 ? below[k + 1] - below[k] : above[k] - above[k + 1]));
}

/** Where ties make quantiles equal there are fewer cells. */
function atQuantiles(law: Distribution, count: number): Partition {
  const edges = [...new Set(law.quantiles(between0And1(count)))];
  return cut(pieceChances(law, edges).at(-1) === 0 ? edges.slice(0, -1) : edges);
}

const equiprobable: Maker = {
  name: 'equiprobable',
  description: 'Cells that are equiprobable under one law, the same in every sample',
  arguments: [{ name: 'count', description: 'their number', rule: COUNT_RULE }, AT],
  make: (bench, { count, at }) => atQuantiles(lawOf(bench, at), count as number),
};

const fixed: Maker = {
  name: 'fixed',
  description: 'Cells with given ends; for counts, [0, 1, 2] makes the cells 0, 1, 2 and the rest',
  arguments: [
    {
      name: 'edges',
      description: 'the upper end of every piece but the last',
      rule: { type: 'list', item: FINITE_RULE, options: [] },
    },
    {
      name: 'classes',
      description: 'the cell of each piece, from 1, to join pieces or to order the cells',
      rule: { type: 'list', item: wholeNumber(1, LIMITS.chiSquaredCells), options: [] },
      optional: true,
    },
  ],
  make(_, args) {
    const [edges, classes] = [args.edges, args.classes] as (readonly number[])[];
    if (edges.length >= LIMITS.chiSquaredCells)
      throw new InputError(`a test may have ${LIMITS.chiSquaredCells} cells at most.`);
    if (edges.some((edge, k) => edge <= edges[k - 1])) throw new InputError('the edges of the cells must rise.');
    if (classes && classes.length !== edges.length + 1)
      throw new InputError(
        `${edges.length} edges make ${edges.length + 1} pieces, and "classes" has ${classes.length} entries.`,
      );
    return cut(
      edges,
      classes?.map((cell) => cell - 1),
    );
  },
};

const GRID_POINTS = 600;

/** The points at which the alternative's density goes from below the null's to above it, or back. */
function crossings(laws: readonly Distribution[]): { edges: number[]; firstIsAbove: boolean } {
  const isAbove = (points: ArrayLike<number>): boolean[] => {
    const [own, other] = laws.map((law) => law.logs(points).logPdf);
    return Array.from(own, (value, k) => other[k] > value);
  };
  const logits = Float64Array.from({ length: GRID_POINTS }, (_, k) => 24 * ((k + 0.5) / GRID_POINTS - 0.5));
  const [p, q] = [logits.map(logistic), logits.map((u) => logistic(-u))];
  const grid = [...new Set(laws.flatMap((law) => [...law.quantiles(p, q)]))].toSorted((a, b) => a - b);
  const above = isAbove(grid);
  const edges = grid.slice(1).flatMap((upper, k) => {
    let [low, high] = [grid[k], upper];
    if (above[k] === above[k + 1]) return [];
    for (let step = 0; step < 60 && !laws[0].family.counts; step++) {
      const middle = (low + high) / 2;
      [low, high] = isAbove([middle])[0] === above[k] ? [middle, high] : [low, middle];
    }
    return low;
  });
  return { edges, firstIsAbove: above[0] };
}

const neymanPearson: Maker = {
  name: 'neyman_pearson',
  description: "Cells cut where an alternative's density crosses the null's",
  arguments: [
    { name: 'against', description: 'the alternative', rule: { type: 'law' } },
    {
      name: 'classes',
      description:
        'two cells, by which density is the larger; or one for each piece, with like tails joined as the first',
      rule: oneOf('two', 'pieces'),
      default: 'two',
    },
    AT,
    {
      name: 'ignore',
      description: 'a piece with less than this share of the difference between the laws is absorbed by its neighbours',
      rule: between(0, 0.5),
      default: 0.01,
    },
  ],
  make(bench, { against, classes, at, ignore }) {
    const laws = [lawOf(bench, at), lawOf(bench, against)];
    if (Boolean(laws[0].family.counts) !== Boolean(laws[1].family.counts) || laws.some(({ family }) => family.atoms))
      throw new InputError('neyman_pearson needs two continuous laws, or two laws of counts.');
    let { edges, firstIsAbove } = crossings(laws);
    for (;;) {
      const [own, other] = laws.map((law) => (edges.length > 0 ? pieceChances(law, edges) : [1]));
      const gaps = own.map((chance, k) => Math.abs(chance - other[k]));
      const [least, total] = [Math.min(...gaps), gaps.reduce((sum, gap) => sum + gap)];
      if (total < 1e-6)
        throw new InputError(`${laws[1].family.name} does not differ from the null law, so there are no such cells.`);
      if (least >= (ignore as number) * total) break;
      const piece = gaps.indexOf(least);
      if (piece === 0) firstIsAbove = !firstIsAbove;
      edges = edges.filter((_, k) => k !== piece - 1 && k !== piece);
    }
    const last = edges.length;
    const cellOf = (k: number): number =>
      classes === 'two' ? (k + Number(!firstIsAbove)) % 2 : k === last && last % 2 === 0 ? 0 : k;
    return cut(edges, pieces(last + 1).map(cellOf));
  },
};

export const PARTITIONS: readonly Maker[] = [equiprobable, fixed, neymanPearson];

export const CELLS: ArgumentSpec = {
  name: 'cells',
  description: 'how many, equiprobable under the fit; or a list of edges; or a kind of cells',
  rule: { type: 'call', what: 'kind of cells', entries: PARTITIONS, number: COUNT_RULE, list: fixed },
};

/** With counts or point masses, a number of cells is taken at the model nearest to the generating law. */
export function partitionOf(bench: Workbench, cells: Value): Partition {
  return bench.once(`partition ${JSON.stringify(cells)}`, () => {
    if (typeof cells === 'number' && isContinuous(bench.model.family)) return { cells, cellOf: pieces(cells) };
    const maker =
      typeof cells === 'number' ? undefined : requireEntry('kind of cells', (cells as Resolved).name, PARTITIONS);
    const partition = maker
      ? maker.make(bench, withDefaults(maker, cells as Resolved))
      : atQuantiles(bench.anchor, cells as number);
    if (partition.cells < 2) throw new InputError('that makes one cell, and a test needs two.');
    const chances = pieceChances(bench.anchor, partition.edges ?? []);
    const empty = pieces(partition.cells).find(
      (cell) => !chances.some((chance, k) => chance > 0 && partition.cellOf[k] === cell),
    );
    if (empty !== undefined)
      throw new InputError(`cell ${empty + 1} has no probability under ${bench.model.family.name}.`);
    return partition;
  });
}
