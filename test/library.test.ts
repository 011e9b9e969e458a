/** The package as a program imports it, and its JSON Schema. */
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { findRow, newFolder, readArrow, readReplicates, ROOT } from './support/studies.ts';

const require = createRequire(import.meta.url);
const library = await import(require.resolve('simstudy'));
const { distribution, fit, InputError, parseStudy, runStudy } = library;

it('exports what was promised, and no more', () => {
  expect(Object.keys(library).toSorted().join(' ')).toBe(
    'InputError RunError distribution fit loadStudy parseStudy planStudy readReplicates readResults runStudy',
  );
});

it('runs a study in memory and into a folder alike, and reads it back', async () => {
  const spec = {
    grid: { n: [5, 9, 12] },
    data: { distribution: 'exponential(rate = 2)', size: 'n' },
    estimators: ['mle'],
  };
  const study = parseStudy(spec, { replications: 2000, where: { n: [5, 9] } });
  expect(study.cells).toEqual([{ n: 5 }, { n: 9 }]);
  expect(library.planStudy(study)).toMatchObject({ samples: 4000, nullSamples: 0 });
  const out = newFolder();
  const results = await runStudy(study, { workers: 1 });
  expect(await runStudy(study, { out })).toEqual(results);
  expect(library.readResults(out)).toEqual(results);
  expect(results.summary).toEqual(readArrow(out, 'summary.arrow'));
  expect([...library.readReplicates(out)]).toEqual(readReplicates(out));
  // The bias is rate / (n - 1).
  const { value, mcse } = findRow(results.summary, { n: 9, measure: 'bias' });
  expect(Math.abs(value - 0.25)).toBeLessThan(4 * mcse);
  expect(await runStudy(study, { signal: AbortSignal.abort() })).toMatchObject({ partial: true });
});

describe('distribution', () => {
  it("gives R's values, with parameters in the call or beside it", () => {
    expect(distribution('student_t', { df: 7.5 }).survival(3)).toBeCloseTo(0.00919546930410225, 15);
    expect(distribution('student_t', { df: 2 }).cdf(1)).toBeCloseTo(0.5 + 0.5 / Math.sqrt(3), 15);
    expect(distribution('gamma(shape = 2)', { rate: 4 }).quantile(0.3)).toBeCloseTo(0.274337302675873, 13);
    expect([4, 5].map((size) => distribution('binomial', { size, prob: 0.5 }).pdf(0))).toEqual(
      [16, 32].map((k) => expect.closeTo(1 / k, 15)),
    );
  });

  it('takes a typed family', () => {
    const law = distribution(
      { parameters: { a: 'positive' }, support: [0, Infinity], cdf: '1 - exp(-a * x)' },
      { a: 2 },
    );
    expect([law.quantile(0.5), law.quantile(0), law.logPdf(1)]).toEqual(
      [Math.LN2 / 2, 0, Math.LN2 - 2].map((x) => expect.closeTo(x, 12)),
    );
    expect(law.sample(3, 1)).toEqual(law.sample(3, 1));
    expect(law.sample(3, 1)).not.toEqual(law.sample(3, 2));
  });

  it.each([
    [() => distribution('student_t', { df: -1 }), 'df of student_t must be positive'],
    [() => distribution('uniform', { min: 2, max: 1 }), 'uniform'],
    [() => distribution({ support: 'unit', cdf: '1 - x' }), 'cdf'],
    [() => fit([1, NaN], 'normal'), 'value 2 of the data is NaN'],
    [() => parseStudy('', { seed: 0.5 }), 'seed must be'],
  ])('refuses bad input (%#)', (work, message) => {
    expect(work).toThrow(InputError);
    expect(work).toThrow(message);
  });
});

it('fits censored exponential times by failures over total time, and reports a failure as a status', () => {
  const { status, estimates, standardErrors, logLikelihood } = fit([1, 2, 3, 4], 'exponential', {
    censored: [false, true, false, false],
  });
  expect([status, estimates.rate, standardErrors.rate, logLikelihood]).toEqual([
    'ok',
    ...[0.3, 0.3 / Math.sqrt(3), 3 * Math.log(0.3) - 3].map((x) => expect.closeTo(x, 6)),
  ]);
  expect(fit([-1, 2, 3], 'weibull')).toMatchObject({ status: 'outside_support', logLikelihood: NaN });
});

describe('the JSON Schema', () => {
  const schema = require('simstudy/spec.schema.json');
  const validate = new Ajv({ allowUnionTypes: true }).compile(schema);

  it('accepts every shipped spec that is plain YAML', () => {
    const specs = readdirSync(join(ROOT, 'studies'), { recursive: true }).filter((path) => path.endsWith('.yaml'));
    const parsed = specs.flatMap((path) => {
      try {
        return { path, spec: parse(readFileSync(join(ROOT, 'studies', path), 'utf8')) };
      } catch {
        return [];
      }
    });
    expect(parsed.length).toBeGreaterThan(specs.length / 2);
    expect(parsed.flatMap(({ path, spec }) => (validate(spec) ? [] : [[path, validate.errors]]))).toEqual([]);
  });

  it('marks a misspelt or missing key, and offers the registries', () => {
    const data = { distribution: 'normal', size: 5 };
    expect([{ data }, { data, estimator: 'mle' }, { data: { size: 5 } }].map((spec) => validate(spec))).toEqual([
      true,
      false,
      false,
    ]);
    expect(schema.definitions.test.anyOf.map((offer) => offer.const)).toContain('nrr(cells = )');
  });
});
