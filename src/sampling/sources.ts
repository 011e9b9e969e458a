/** The built-in sources. Each gives a table of `size` rows: points in several dimensions, or the blocks of a design. */
import { type ArgumentSpec, between, FINITE_RULE, wholeNumber } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import type { Resolved } from '../common/resolved.ts';
import { Distribution } from '../distributions/distribution.ts';
import { cholesky } from '../numeric/linear-algebra.ts';
import { qnorm } from '../numeric/normal.ts';
import type { Stream } from '../random/stream.ts';
import type { Maker, Source } from './source.ts';

const COLUMNS_RULE = wholeNumber(2, LIMITS.columns);
const NUMBERS = { type: 'list', item: FINITE_RULE, options: [] } as const;

function table(count: number, size: number, fill: (stream: Stream, columns: Float64Array[]) => void): Maker {
  if (!COLUMNS_RULE.accepts(count))
    throw new InputError(`the number of columns must be ${COLUMNS_RULE.allowed}, found ${count}.`);
  if (count * size > LIMITS.sampleSize)
    throw new InputError(`${count} columns of ${size} are more values than a sample may have.`);
  const columns = Array.from({ length: count }, () => new Float64Array(size));
  return {
    columns,
    truth: () => ({}),
    draw(stream, sample) {
      fill(stream, columns);
      sample.hold(columns);
      return 'ok';
    },
  };
}

const DIMENSION: ArgumentSpec = {
  name: 'dimension',
  description: 'the number of coordinates',
  rule: COLUMNS_RULE,
  default: 2,
};

const multinormal: Source = {
  name: 'multinormal',
  description: 'Points from a normal law with mean 0',
  arguments: [
    DIMENSION,
    {
      name: 'covariance',
      description: 'the matrix, row by row; by default the identity',
      rule: NUMBERS,
      optional: true,
    },
  ],
  prepare(args, size) {
    const given = args.covariance as readonly number[] | undefined;
    const p = given && args.dimension === DIMENSION.default ? Math.sqrt(given.length) : (args.dimension as number);
    if (given && (!Number.isInteger(p) || given.length !== p * p))
      throw new InputError(`covariance has ${given.length} entries, which is not the square of the dimension.`);
    const covariance = Float64Array.from({ length: p * p }, (_, k) => given?.[k] ?? Number(k % (p + 1) === 0));
    const factor = new Float64Array(p * p);
    const symmetric = covariance.every((value, k) => value === covariance[(k % p) * p + Math.floor(k / p)]);
    if (!symmetric || !cholesky(covariance, p, factor, 1e-12))
      throw new InputError('covariance must be symmetric and positive definite.');
    const z = new Float64Array(p);
    return table(p, size, (stream, columns) => {
      for (let row = 0; row < size; row++) {
        for (let i = 0; i < p; i++) {
          z[i] = qnorm(stream.uniform());
          let sum = 0;
          for (let j = 0; j <= i; j++) sum += factor[i * p + j] * z[j];
          columns[i][row] = sum;
        }
      }
    });
  },
};

const independent: Source = {
  name: 'independent',
  description: 'Points whose coordinates are independent draws from one law',
  arguments: [{ name: 'law', description: 'that of each coordinate', rule: { type: 'law' } }, DIMENSION],
  prepare(args, size, catalogue) {
    const law = Distribution.of(args.law as Resolved, catalogue);
    return table(args.dimension as number, size, (stream, columns) => {
      for (const column of columns) law.draw(stream, column);
    });
  },
};

const blocks: Source = {
  name: 'blocks',
  description: "A block design: each value is its block's level, plus its treatment's effect, plus an error",
  arguments: [
    { name: 'effects', description: 'one for each treatment', rule: NUMBERS },
    { name: 'errors', description: 'their law; by default standard normal', rule: { type: 'law' }, optional: true },
    {
      name: 'levels',
      description: "the law of a block's level; by default all are 0",
      rule: { type: 'law' },
      optional: true,
    },
    {
      name: 'step',
      description: 'values are rounded to multiples of this, which makes ties',
      rule: between(0, Infinity),
      optional: true,
    },
  ],
  prepare(args, size, catalogue) {
    const effects = args.effects as readonly number[];
    const step = args.step as number | undefined;
    const [errors, levels] = [args.errors, args.levels].map(
      (call) => call && Distribution.of(call as Resolved, catalogue),
    ) as (Distribution | undefined)[];
    const level = new Float64Array(size);
    return table(effects.length, size, (stream, columns) => {
      levels?.draw(stream, level);
      columns.forEach((column, j) => {
        errors?.draw(stream, column);
        for (let row = 0; row < size; row++) {
          const value = level[row] + effects[j] + (errors ? column[row] : qnorm(stream.uniform()));
          column[row] = step === undefined ? value : step * Math.round(value / step);
        }
      });
    });
  },
};

/** For m items: the chance that the lowest group of a uniformly drawn ordering has 1, 2, .. of them. */
function groupChances(treatments: number, largest: number): number[][] {
  // The orderings of m items, over m!.
  const counts = [1];
  return Array.from({ length: treatments }, (_, before) => {
    let factorial = 1;
    const terms = Array.from(
      { length: Math.min(before + 1, largest) },
      (__, j) => counts[before - j] / (factorial *= j + 1),
    );
    counts.push(terms.reduce((sum, term) => sum + term));
    return terms.map((term) => term / counts[before + 1]);
  });
}

export const MAX_TIE: ArgumentSpec = {
  name: 'max_tie',
  description: 'the most treatments that can tie; by default all',
  rule: wholeNumber(1, LIMITS.columns),
  optional: true,
};

/** Lopez-Vazquez, Tasistro and Hochsztain (2021), Chilean Journal of Statistics 12(1), 23-35. */
const orderings: Source = {
  name: 'orderings',
  description:
    'A block design of midranks, in which every ordering of the treatments, with ties or without, is equally likely',
  arguments: [{ name: 'treatments', description: 'their number', rule: COLUMNS_RULE }, MAX_TIE],
  prepare(args, size) {
    const k = args.treatments as number;
    const chances = groupChances(k, (args.max_tie as number | undefined) ?? k);
    const ranks = new Float64Array(k);
    return table(k, size, (stream, columns) => {
      for (let row = 0; row < size; row++) {
        for (let done = 0; done < k;) {
          const own = chances[k - done - 1];
          let group = 1;
          for (let u = stream.uniform() - own[0]; u > 0 && group < own.length; group++) u -= own[group];
          ranks.fill(done + (group + 1) / 2, done, (done += group));
        }
        stream.shuffle(ranks);
        for (let j = 0; j < k; j++) columns[j][row] = ranks[j];
      }
    });
  },
};

export const PLAIN_SOURCES: readonly Source[] = [multinormal, independent, blocks, orderings];
