/** The answers of people with standard normal abilities to the items of a test. */
import { type ArgumentSpec, between, FINITE_RULE, type NumberRule, PROBABILITY_RULE } from '../../../common/entry.ts';
import { InputError } from '../../../common/errors.ts';
import { LIMITS } from '../../../common/limits.ts';
import { qnorm } from '../../../numeric/normal.ts';
import { type Source, tableMaker } from '../../../sampling/source.ts';
import { ITEM_PARAMETERS, PROBIT, targetName, writeChances } from './link.ts';

const each = (name: string, description: string, item: NumberRule): ArgumentSpec => ({
  name,
  description,
  rule: { type: 'list', item, options: [] },
  optional: true,
});
const POSITIVE = between(0, Infinity);

export const itemResponses: Source = {
  name: 'item_responses',
  description: 'The columns item1, item2, .. of 0 and 1. Each argument has a value for all items or one for each',
  arguments: [
    each('a', 'the discrimination; by default 1', POSITIVE),
    each('b', 'the difficulty; by default 0', FINITE_RULE),
    each('alpha', "the link's mass below 0; by default 0.5", PROBABILITY_RULE),
    each('delta1', 'the shape of its left tail; by default 2', POSITIVE),
    each('delta2', 'that of its right tail', POSITIVE),
  ],
  prepare(args, size) {
    const given = ITEM_PARAMETERS.map((name) => (args[name] ?? [PROBIT[name]]) as readonly number[]);
    const count = Math.max(...given.map(({ length }) => length));
    if (count < 2 || count > LIMITS.columns || given.some(({ length }) => length !== 1 && length !== count))
      throw new InputError(`the lists must have one length, the number of items, from 2 to ${LIMITS.columns}.`);
    if (count * size > LIMITS.sampleSize)
      throw new InputError(`${count} columns of ${size} are more values than a sample may have.`);
    const items = Array.from({ length: count }, (_, k) => given.map((values) => values[k] ?? values[0]));
    const answers = items.map(() => new Float64Array(size));
    const [abilities, wrong, right] = [0, 1, 2].map(() => new Float64Array(size));
    const truth = Object.fromEntries(
      items.flatMap((item, k) => ITEM_PARAMETERS.map((name, j) => [targetName(name, k), item[j]])),
    );
    return tableMaker({ columns: new Map(answers.map((column, k) => [`item${k + 1}`, column])) }, truth, (stream) => {
      for (let i = 0; i < size; i++) abilities[i] = qnorm(stream.uniform());
      items.forEach((item, k) => {
        writeChances(item, abilities, [wrong, right]);
        for (let i = 0; i < size; i++) answers[k][i] = Number(stream.uniform() < right[i]);
      });
    });
  },
};
