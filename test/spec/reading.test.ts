import { describe, expect, it } from 'vitest';
import { decodeText } from '../../src/common/decode.ts';
import { InputError } from '../../src/common/errors.ts';
import { parseStudy } from '../../src/spec/load.ts';
import { storedSpec } from '../../src/spec/study.ts';

const CLEAN = `# Größe – “n”
description: Weibull – café
seed: 7
replications: 10000
grid:
  n: [20, 40]
data:
  distribution: weibull(shape = 0.25, scale = 2)
  size: n
estimators: { mle: mle }
tests:
  nrr: nrr(cells = 5, critical = asymptotic)
`;
const read = (text, overrides = {}) => parseStudy(text, 'study.yaml', overrides);
const edited = (from, to) => {
  if (!CLEAN.includes(from)) throw new Error(`no "${from}" to edit`);
  return CLEAN.replace(from, to);
};

describe('a spec as people save it gives the clean study', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const WINDOWS = { '–': '\x96', '“': '\x93', '”': '\x94' };
  it.each([
    ['a byte-order mark', Buffer.from(`\uFEFF${CLEAN}`)],
    ['CRLF', Buffer.from(CLEAN.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(CLEAN.replaceAll('\n', '\r'))],
    ['UTF-16LE', utf16(`\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`)],
    ['UTF-16BE', utf16(`\uFEFF${CLEAN}`).swap16()],
    ['UTF-16 with no mark', utf16(CLEAN)],
    [
      'Windows-1252',
      Buffer.from(
        CLEAN.replace(/[–“”]/g, (mark) => WINDOWS[mark]),
        'latin1',
      ),
    ],
    ['a Markdown fence', Buffer.from(`\`\`\`yaml\n${CLEAN}\`\`\`\n`)],
    ['tabs', Buffer.from(CLEAN.replaceAll('\n  ', '\n\t'))],
    ['no-break spaces', Buffer.from(CLEAN.replaceAll(' ', '\u00a0'))],
    ...[
      ['10000', '1e4'],
      ['10000', '10_000'],
      ['10000', '"10^4"'],
      ['0.25', '1/4'],
      ['[20, 40]', '[2e1, 0.4 * 100]'],
      ['weibull(shape', 'Weibull(Shape'],
      ['mle }', 'MLE }'],
      ['seed', 'Seed'],
      ['shape = 0.25, scale = 2', 'scale=2,shape=.25'],
      ['shape = 0.25', '0.25'],
      ['weibull(shape = 0.25, scale = 2)', '“weibull(shape = 0.25, scale = 2)”'],
      [
        'data:\n  distribution: weibull(shape = 0.25, scale = 2)\n  size: n',
        'data: { distribution: weibull(shape = 0.25,\n   scale = 2), size: n } # :)',
      ],
      ['\n  nrr: nrr(cells = 5, critical = asymptotic)', ' { nrr: NRR(5, critical = Asymptotic) }'],
      ['{ mle: mle }', 'mle'],
      ['seed: 7', 'seed: &s 7'],
    ].map(([from, to]) => [to, Buffer.from(edited(from, to))]),
  ])('%s', (_, bytes) => {
    const study = read(decodeText(bytes));
    expect(storedSpec(study)).toEqual(storedSpec(read(CLEAN)));
    expect(study.presentation.description).toBe('Weibull – café');
  });
});

it('keeps a call in a flow list whole, and labels it as written', () => {
  const [cell] = read(
    edited('\n  nrr: nrr(cells = 5, critical = asymptotic)', ' [nrr(cells = 5, runs = 99), ad]'),
  ).cells;
  expect(cell.methods.map(({ label }) => label)).toEqual(['mle', 'nrr(cells = 5, runs = 99)', 'ad']);
});

it('expands lists, labelled maps and factors that vary together, the first slowest', () => {
  const study = read(`
grid:
  law: { 2: gamma(shape = gamma, rate = b0), 1: weibull(gamma) }
  truth: [{ gamma: 1/4, b0: 2 }, { b0: 3, gamma: 2 * b0 }]
  fitted: gamma
data: { distribution: law, size: round(10 * b0) }
model: gamma
estimators: [mle]`);
  expect(study.factors.map(({ name, type }) => `${name}: ${type}`)).toEqual([
    'law: text',
    'gamma: number',
    'b0: number',
    'fitted: number',
  ]);
  expect(study.cells.map(({ levels }) => levels.slice(0, 3))).toEqual([
    ['2', 0.25, 2],
    ['2', 6, 3],
    ['1', 0.25, 2],
    ['1', 6, 3],
  ]);
  expect(storedSpec(study).cells[1]).toMatchObject({
    data: 'gamma(shape = 6, rate = 3), size = 30',
    truth: { shape: 6, rate: 3 },
  });
  expect(Object.keys(storedSpec(study).cells[3].truth)).toEqual(['shape', 'scale']);
  expect(study.warnings).toEqual([expect.stringContaining('nothing uses the factor "fitted"')]);
});

it('holds parameters of the model by a number or by fixed()', () => {
  const truth = (model) => storedSpec(read(`${CLEAN}model: ${model}`)).cells[0].truth;
  expect(truth('weibull(shape = 0.25)')).toEqual({ scale: 2 });
  // With shape 1 the scale is the mean, 2 * gamma(5).
  expect(truth('weibull(shape = fixed(n / n))').scale).toBeCloseTo(48, 5);
});

it('limits a run to the cells that --where names', () => {
  const text = edited('  n: [20, 40]', '  n: [20, 40, 60]\n  m: { a: 1, b: 2 }');
  expect(read(text, { where: ['n=20', 'n = 6e1,m=b'] }).cells.map(({ levels }) => levels)).toEqual([
    [20, 'b'],
    [60, 'b'],
  ]);
  expect(() => read(text, { where: ['n=30'] })).toThrow('Allowed: 20, 40, 60');
  expect(() => read(text, { where: ['nn=20'] })).toThrow('Did you mean "n"?');
});

const own = (lines) =>
  `${edited('weibull(shape = 0.25, scale = 2)', 'mine(a = 2)')}distributions:\n  mine:\n    parameters: { a: positive }\n    ${lines.join('\n    ')}`;
const thousand = `[${Array.from({ length: 1000 }, (_, k) => k).join(', ')}]`;
const bomb = Array.from(
  { length: 12 },
  (_, k) => `  a${k + 1}: &a${k + 1} [${Array(9).fill(`*a${k}`).join(', ')}]`,
).join('\n');

it.each([
  [edited('replications', 'replicatons'), 4, 'unknown key "replicatons". Did you mean "replications"? Allowed: name,'],
  [edited('  size', '  sise'), 9, 'Did you mean "size"?'],
  [edited('  size: n\n', ''), 7, 'data.size: this key is missing'],
  [edited('size: n', 'size: [1, 2]'), 9, 'expected the sample size, found a list'],
  [edited('size: n', 'size: m'), 9, 'unknown name "m"'],
  [edited('size: n', 'size: 1e9'), 9, 'from 1 to 2000000, found 1000000000'],
  [edited('size: n', 'size: 1'), 9, 'cannot determine 2 parameters'],
  [edited('[20, 40]', '[20, 2.5]'), 9, 'found 2.5 (n = 2.5 from line 6)'],
  [edited('[20, 40]', '[20, 2e1]'), 6, 'occurs twice'],
  [edited('[20, 40]', '[]'), 6, 'at least one value'],
  [edited('[20, 40]', '[n + 1]'), 6, 'depends on itself'],
  [edited('[20, 40]', '[{ a: 1 }, { b: 2 }]'), 6, 'the same factors (a), found b'],
  [edited('  n:', '  method: [1]\n  n:'), 6, 'may not be named "method"'],
  [edited('  n:', `  a: ${thousand}\n  b: ${thousand}\n  n:`), 7, 'the limit is 100,000'],
  [edited('  n:', `  a0: &a0 [1]\n${bomb}\n  n:`), 10, 'aliases over 1,000 times'],
  [edited('[20, 40]', '['.repeat(20_000)), 6, 'nested over 50 deep'],
  [edited('[20, 40]', '&self [*self]'), 6, 'nested over 50 deep'],
  [edited('10000', '0'), 4, 'a whole number from 1 to 1000000000, found 0'],
  [edited('10000', '10,000'), 4, '10_000'],
  [edited('seed: 7', 'seed:'), 3, 'expected a whole number, found nothing'],
  [edited('seed: 7', 'seed: 7\nseed: 8'), 4, 'given twice'],
  [edited('seed: 7', 'name: ../elsewhere'), 3, 'cannot name a folder'],
  [edited('seed: 7', 'name: ..'), 3, 'cannot name a folder'],
  [edited('seed: 7', 'name: C:\\temp'), 3, 'cannot name a folder'],
  [edited('seed: 7', 'alpha: 5'), 3, 'between 0 and 1, ends excluded, found 5'],
  [edited('  size', '\tsize'), 9, 'has a tab'],
  [edited('weibull(', 'weibul('), 8, 'unknown distribution "weibul". Did you mean "weibull"?'],
  [edited('0.25', '-1'), 8, 'shape of weibull must be positive, found -1'],
  [edited('shape = 0.25, ', ''), 8, 'shape of weibull is missing'],
  [edited('scale = 2', '2'), 8, 'Did you mean "scale = 2"?'],
  [edited('scale', 'scael'), 8, 'Did you mean "scale"?'],
  [edited('scale = 2)', 'scale = 2'), 8, 'expected "," or ")"'],
  [edited('weibull(shape = 0.25', 'gamma(shape = 1, rate = 1'), 8, 'scale or rate, not both'],
  [edited('weibull(shape = 0.25, scale = 2)', 'uniform(min = 2, max = 1)'), 8, 'is empty'],
  [
    edited('weibull(shape = 0.25, scale = 2)', 'uniform'),
    12,
    'the support depends on the estimated parameters too sharply',
  ],
  [
    edited('weibull(shape = 0.25, scale = 2)', 'law').replace('  n:', '  law: [normel]\n  n:'),
    6,
    'Did you mean "normal"?',
  ],
  [`${edited('weibull(shape = 0.25, scale = 2)', 'normal')}model: weibull`, 13, 'outside the support of weibull'],
  [`${CLEAN}model: weibull(shape = 1, scale = 1)`, 10, 'nothing to estimate'],
  [edited('{ mle: mle }', '[mel]'), 10, 'unknown estimator "mel". Did you mean "mle"?'],
  [edited('{ mle: mle }', '[mle, mle]'), 10, 'listed twice'],
  [edited('cells = 5, ', ''), 12, 'nrr needs "cells"'],
  [edited('nrr(cells = 5', 'dn(cells = 3'), 12, 'no degrees of freedom. Use at least 4 cells'],
  [edited('asymptotic', 'simulate'), 12, 'Did you mean "simulated"?'],
  [`${edited('asymptotic', 'simulated, runs = 20')}alpha: 0.01`, 12, 'can never reject at level 0.01'],
  [CLEAN.slice(0, CLEAN.indexOf('estimators')), 9, 'nothing to compute'],
  [own(['support: positive', 'cdf: 1 - exp(-a * x * n)']), 17, 'unknown name "n"'],
  [own(['support: positive', 'cdf: 1 - exp(-x)']), 17, 'does not use the parameter "a"'],
  [own(['support: positive', 'cdf: exp(-a * x)']), 17, 'in mine(a = 2): the cdf is not monotone'],
  [own(['support: postive', 'cdf: 1 - exp(-a * x)']), 16, 'Did you mean "positive"?'],
  [own(['support: positive']), 16, 'found none'],
  ['', 1, 'expected a map'],
  ['- 1', 1, 'expected a map'],
])('refuses spec %#, naming the line', (text, line, message) => {
  expect(() => read(text)).toThrow(InputError);
  expect(() => read(text)).toThrow(message);
  expect(() => read(text)).toThrow(new RegExp(`^study.yaml:${line}: `));
});
