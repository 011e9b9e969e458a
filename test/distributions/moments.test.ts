import { describe, expect, it } from 'vitest';
import { targetTruth } from '../../src/methods/targets/truth.ts';
import { lawOf } from '../support/bench.ts';
import { expectClose, printedTable as table } from '../support/numbers.ts';

describe("the sources' exact tables of moments", () => {
  const feature = (call, text) => targetTruth(text, new Map(), lawOf(call));
  const moment = ({ target }) => `moment(${target.replace('moment', '')})`;

  it('exponentiated power Ishita, Table 1', () => {
    for (const row of table('exponentiated-power-ishita', 1)) {
      const found = feature(
        `exponentiated_power_ishita(c = ${row.c}, theta = ${row.theta}, alpha = ${row.alpha})`,
        moment(row),
      );
      expectClose(found, Number(row.check), 1e-7, JSON.stringify(row));
      expectClose(found, Number(row.value), 1e-6, JSON.stringify(row));
    }
  });

  it.each([
    [4, 'geometric'],
    [5, 'poisson'],
    [6, 'logarithmic'],
  ])('generalized gamma power series, Table %i', (number, name) => {
    for (const row of table('generalized-gamma-power-series', number)) {
      const call = `generalized_gamma_${name}(theta = ${row.theta}, k = ${row.k}, alpha = ${row.alpha}, beta = ${row.beta})`;
      expectClose(feature(call, moment(row)), Number(row.check), 1e-7, JSON.stringify(row));
    }
  });

  it('unit generalized inverse Weibull, Table 1 as recomputed', () => {
    for (const row of table('unit-generalized-inverse-weibull', 1)) {
      const call = `unit_generalized_inverse_weibull(alpha = ${row.alpha}, lambda = ${row.lambda}, beta = ${row.beta})`;
      expectClose(
        feature(call, row.measure === 'cv' ? 'sd / mean' : row.measure),
        Number(row.check),
        1e-5,
        JSON.stringify(row),
      );
    }
  });

  it('Touchard, with a mass that falls and rises again', () => {
    const crabs = 'touchard(lambda = 8, delta = -2.7, a = 0.4)';
    for (const [text, value] of [
      ['pdf(0)', 0.3403406],
      ['mean', 2.988198],
      ['variance', 9.437859],
    ])
      expectClose(feature(crabs, text), value, 2e-7, text);
    expect(feature('touchard(lambda = 100, delta = -22, a = 1)', 'survival(29)')).toBeCloseTo(0.81, 2);
  });
});
