import { expect, it } from 'vitest';
import { isAsStrict, meetsGoal, nextCheck } from '../../src/results/precision.ts';
import { parseStudy } from '../../src/spec/load.ts';

it('checks at counts of two significant digits', () => {
  expect([2, 99, 100, 101, 991, 1001, 9950, 123_456].map(nextCheck)).toEqual([
    2, 99, 100, 110, 1000, 1100, 10_000, 130_000,
  ]);
});

it('does not trust the zero error of a rate that is 0 so far', () => {
  const none = (used) => meetsGoal({ measure: 'rejection', mcse: 0.001 }, { value: 0, mcse: 0, used });
  expect([none(1000), none(2000)]).toEqual([false, true]);
});

it('knows when a run cannot stop before an earlier one', () => {
  const earlier = { min: 200, goals: [{ measure: 'bias', mcse: 0.01 }], methods: ['mle'] };
  const changes = [
    { min: 300, methods: undefined },
    { goals: [{ measure: 'bias', mcse: 0.005 }] },
    { goals: [{ measure: 'bias', mcse: 0.02 }] },
    { goals: [{ measure: 'bias', mcse: 0.01, relative: true }] },
    { methods: ['mps'] },
    { targets: ['shape'] },
  ];
  expect(changes.map((change) => isAsStrict({ ...earlier, ...change }, earlier))).toEqual([
    true,
    true,
    false,
    false,
    false,
    false,
  ]);
});

const parse = (replications) =>
  parseStudy(`data: { distribution: normal, size: 9 }\nestimators: [mle]\nreplications: ${replications}`, 's.yaml');

it('reads shares, and rounds the least count up to a check', () => {
  expect(parse('{ mcse: { MSE: 2%, bias: 1e-3 }, min: 1234, max: 1e5, targets: sd }')).toMatchObject({
    replications: 100_000,
    precision: {
      min: 1300,
      goals: [
        { measure: 'mse', mcse: 0.02, relative: true },
        { measure: 'bias', mcse: 0.001 },
      ],
      targets: ['sd'],
    },
  });
});

it.each([
  ['{ mcse: { bias: 0.01 } }', 's.yaml:3: replications.max: this key is missing'],
  ['{ mcse: 0.01, max: 900 }', 'replications.mcse: expected a map from measure'],
  ['{ mcse: { coverage: 0.01 }, max: 900 }', 'unknown measure of this study "coverage"'],
  ['{ mcse: { bias: 0 }, max: 900 }', 'must be positive'],
  ['{ mcse: { bias: 1 }, min: 901, max: 900 }', 'from 2 to 900'],
  ['{ mcse: { bias: 1 }, max: 900, methods: mps }', 'unknown method "mps"'],
  ['[1, 2]', 'expected a whole number, or a map'],
])('refuses %s', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});
