import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../src/common/errors.ts';
import { constant } from '../../src/formula/expression.ts';
import { parse, print } from '../../src/formula/syntax.ts';
import { formula } from '../../src/formula/translate.ts';
import { expectClose } from '../support/numbers.ts';
import { formulaText } from '../support/formulas.ts';

const value = (text) => formula(text, { x: constant(3), θ: constant(2) }).value;

// The values of the functions are R's.
it.each([
  ['-x^2', -9],
  ['2^3^2', 512],
  ['2^-1', 0.5],
  ['-2^-2 * 4', -1],
  ['1 - 2 - 3', -4],
  ['12 / 2 / 3', 2],
  ['2 ** 3 − θ × 2', 4],
  ['1e4 + 10_000 + .5 + 2.', 20002.5],
  ['if(x > 2 & x != 4, 1, 2) + (x <= 2 | x == 3)', 2],
  ['min(4, x, 5) + max(1, 2)', 5],
  ['round(2.5) + round(3.14159, 2) + ceiling(0.2) + floor(-0.2)', 5.14],
  ['gamma(3) + beta(2, 3) + lbeta(1, 1)', 2 + 1 / 12],
  ['log(8, base = 2) + EXP(0) + log(e)', 5],
  ['pnorm(3, sd = 2, mean = 1)', 0.8413447460685429],
  ['qnorm(0.975)', 1.959963984540054],
  ['pgamma(1, 2, 3)', 0.8008517265285442],
  ['pgamma(3, shape = 2, scale = 1)', 0.8008517265285442],
  ['pbeta(0.5, 2, 3)', 0.6875],
  ['sinh(1) + cosh(1)', Math.E],
  ['acosh(2) + atanh(0.5)', 1.3169578969248166 + 0.5493061443340549],
])('%s is %d', (text, expected) => {
  expectClose(value(text), expected, 1e-15);
});

it.each([
  ['2x', 'Write * for a product'],
  ['(1 + x', 'expected ")", found the end'],
  ['x +* 2', 'expected a value, found "*" at character 4'],
  ['10,000', '10_000'],
  ['exq(x)', 'Did you mean "exp"?'],
  ['ln(x)', 'Did you mean "log"?'],
  ['x(1 + 2)', 'Did you mean "x * (...)"?'],
  ['y + 1', 'unknown name "y"'],
  ['exp(1, 2)', 'too many arguments'],
  ['pgamma(1)', 'lacks its argument "shape"'],
  ['[1 + x]^2', 'Group with round brackets'],
  ['constructor', 'unknown name'],
  ['toString(1)', 'unknown function'],
  ['process.exit(1)', 'unknown function'],
  [`${'('.repeat(300)}x${')'.repeat(300)}`, 'over 200 operations deep'],
  [`x${' + x'.repeat(300)}`, 'over 200 operations deep'],
  ['1'.repeat(10_001), 'the limit is 10,000'],
])('refuses formula %#', (text, message) => {
  expect(() => value(text)).toThrow(InputError);
  expect(() => value(text)).toThrow(message);
});

it('prints what it parses back to the same tree', () => {
  fc.assert(
    fc.property(formulaText, (text) => {
      expect(parse(print(parse(text)))).toEqual(parse(text));
    }),
    { seed: 1 },
  );
});

it('answers any text with a value or an InputError', () => {
  const noise = fc.string({ unit: fc.constantFrom(...'x1.e_+-*/^()[],=<&| '.split(''), 'exp', 'if', 'min') });
  const property = fc.property(noise, (text) => {
    let outcome;
    try {
      outcome = typeof value(text);
    } catch (error) {
      outcome = error.name;
    }
    expect(['number', 'InputError']).toContain(outcome);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
