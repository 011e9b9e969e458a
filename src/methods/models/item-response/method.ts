/** Item response models with a flexible link: Ariza-Hernandez and Gutierrez-Pena (2021), Chilean Journal of Statistics 12(1). */
import { type ArgumentSpec, oneOf } from '../../../common/entry.ts';
import { InputError } from '../../../common/errors.ts';
import { LIMITS } from '../../../common/limits.ts';
import type { Resolved } from '../../../common/resolved.ts';
import { Distribution } from '../../../distributions/distribution.ts';
import { worstDiagnosis } from '../../../numeric/chains.ts';
import { meanAndSd, rankQuantile } from '../../../numeric/descriptive.ts';
import { Stream, streamKey } from '../../../random/stream.ts';
import { chainArguments, chainLengths } from '../../bayes/samplers/sampler.ts';
import { columnOf, columnsArgument, demandValues, formulasIn } from '../columns.ts';
import type { Args, TableFit, TableModel } from '../table-model.ts';
import { CHECKS, Checks, informationCriterion } from './checks.ts';
import { type ItemParameter, targetName } from './link.ts';
import { Patterns } from './patterns.ts';
import { Free, ItemChain } from './sampler.ts';

/** What each link sets free beside a and b. */
const LINKS: Readonly<Record<string, readonly ItemParameter[]>> = {
  probit: [],
  aep1: ['alpha'],
  aep2: ['delta1', 'delta2'],
  aep3: ['alpha', 'delta1', 'delta2'],
};

/** About so many of the draws are checked. */
const CHECKED = 500;

const prior = (of: string, name: string, values: Record<string, number>): ArgumentSpec => ({
  name: `prior_${of}`,
  description: "for each item, cut to the parameter's range",
  rule: { type: 'law' },
  default: { name, arguments: values },
});

function posteriorOf(patterns: Patterns, free: readonly Free[], args: Args, stream: Stream): TableFit {
  const { draws, burnIn, thin, count } = chainLengths(args);
  const items = patterns.answers[0].length;
  const [deviances, ...columns] = Array.from(
    { length: 1 + free.length * items },
    () => new Float64Array(count * draws),
  );
  const [checks, stride] = [new Checks(patterns), Math.ceil((count * draws) / CHECKED)];
  let accepted = 0;
  for (let c = 0, at = 0; c < count; c++) {
    const chain = new ItemChain(patterns, free, stream, c > 0, burnIn);
    if (!Number.isFinite(chain.logLikelihood)) return { status: 'not_finite' };
    for (let t = -burnIn; t < 0; t++) chain.sweep(t);
    for (let t = 0; t < draws * thin; at++) {
      for (let k = 0; k < thin; k++) accepted += chain.sweep(t++);
      for (let j = 0; j < columns.length; j++)
        columns[j][at] = chain.items[j % items][free[Math.floor(j / items)].place];
      deviances[at] = -2 * chain.logLikelihood;
      if (at % stride === 0) checks.see(chain.joint, chain.chances, stream);
    }
  }
  const { rhat, ess, unmixed } = worstDiagnosis(columns, count);
  const moments = columns.map((column) => meanAndSd(column));
  const summaries = [rhat, ess, accepted / (count * draws * thin), informationCriterion(deviances), ...checks.values()];
  return {
    status: unmixed ? 'unmixed' : 'ok',
    estimates: [...moments.map(([mean]) => mean), ...summaries],
    errors: moments.map(([, sd]) => sd),
    limits: (j, level) => [1 - level, 1 + level].map((p) => rankQuantile(columns[j].sort(), p / 2)),
    rows: () => ({ latent: checks.abilities() }),
  };
}

export const itemResponse: TableModel = {
  name: 'item_response',
  source: 'item_responses',
  description: "The posterior means of each item's parameters, with the abilities integrated out",
  arguments: [
    {
      name: 'link',
      description: 'aep1 frees alpha, aep2 the deltas, and aep3 all three',
      rule: oneOf(...Object.keys(LINKS)),
      default: 'probit',
    },
    { ...columnsArgument('items', 'a list of columns of 0 and 1; by default all'), allByDefault: true },
    prior('a', 'normal', { mean: 1, sd: 1 }),
    prior('b', 'normal', { mean: 0, sd: 1 }),
    prior('alpha', 'uniform', { min: 0, max: 1 }),
    prior('delta', 'exponential', { rate: 1 }),
    ...chainArguments(6000, 2000),
  ],
  prepare(table, args, bench) {
    const texts = args.items === undefined ? [...table.columns.keys()] : formulasIn(args.items);
    if (texts.length < 2 || texts.length > LIMITS.columns)
      throw new InputError(`there must be from 2 to ${LIMITS.columns} items.`);
    const readers = texts.map((text) => columnOf(table, text));
    const isAnswer = (value: number): boolean => value === 0 || value === 1;
    readers.forEach((read, k) => demandValues(table, texts[k], read(), '0 or 1', isAnswer));
    chainLengths(args);
    const free = (['a', 'b', ...LINKS[args.link as string]] as const).map(
      (name) => new Free(name, Distribution.of(args[`prior_${name.replace(/\d/, '')}`] as Resolved, bench.catalogue)),
    );
    const [stream, key] = [new Stream(), streamKey(0, bench.streamKey, 'posterior')];
    return {
      parameters: free.flatMap(({ name }) => texts.map((_, k) => targetName(name, k))),
      summaries: ['rhat', 'ess', 'acceptance', 'dic', ...CHECKS],
      fit() {
        const columns = readers.map((read) => read());
        if (!columns.every((column) => column.every(isAnswer))) return { status: 'outside_support' };
        return posteriorOf(new Patterns(columns), free, args, stream.open(key, bench.sample.replicate));
      },
    };
  },
};
