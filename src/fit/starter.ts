/** A study whose truth is a fitted model. */
import { dirname, relative, resolve } from 'node:path';
import { stringify } from 'yaml';
import { InputError } from '../common/errors.ts';
import { printResolved, type Resolved } from '../common/resolved.ts';
import { replaceNames, numberSyntax, parse } from '../formula/syntax.ts';
import { scopeOf, translate } from '../formula/translate.ts';
import type { Sample } from '../sampling/sample.ts';
import { readOwnFamilies } from '../spec/own-families.ts';
import { type Fits, ranked } from './fit-file.ts';

const rounded = (value: number): number => Number(value.toPrecision(5));

/** As a spec has it: with nothing for a free parameter, and covariates by their bare names. */
const written = (call: Resolved): string =>
  printResolved(call)
    .replace(/\w+ = free(?:, )?/g, '')
    .replaceAll(', )', ')')
    .replaceAll('()', '');

function censoringOf({ size, right, left }: Sample, improper?: boolean): string | undefined {
  if (left.count > 0) return `left(limit = ${left.to[0]})`;
  if (right.count === 0) return undefined;
  const last = right.from.subarray(0, right.count).reduce((a, b) => Math.max(a, b));
  return improper
    ? `random(by = uniform(min = 0, max = ${last}))`
    : `random(share = ${Number((right.count / size).toPrecision(2))})`;
}

/** From the best of the models whose fit is a regular maximum. `file` is where it will be saved. */
export function starterStudy(
  { models, observations, request, context: { catalogue }, censoring }: Fits,
  file: string,
): string {
  const best = ranked(models).find(({ status, bench }) => status === 'ok' && bench);
  if (!best?.bench) throw new InputError('no model has a regular fit, so there is no truth for a study.');
  const {
    call,
    bench: { model, anchor, sample },
  } = best;
  const theta = anchor.theta.map(rounded);
  const values = new Map(model.family.parameters.map(({ name }, k) => [name, theta[k]]));
  const number = (formula: string): number =>
    translate(
      replaceNames(parse(formula), (name) =>
        values.has(name) ? numberSyntax(values.get(name) as number) : { kind: 'name', name },
      ),
      scopeOf([]),
    ).value;
  const groups = [...(sample.groups ?? [])].map(([name, own]) => {
    const law = catalogue.mapValues(call.arguments[name] as Resolved, (value) =>
      typeof value === 'string' ? number(value) : value,
    );
    return [name, { distribution: written(law), size: own.size, censoring: censoringOf(own) }] as const;
  });
  const single = (): object => ({
    covariates:
      model.columns.length > 0 ? relative(dirname(resolve(file)), resolve(observations.sheet.file)) : undefined,
    distribution: written(catalogue.withValues(call, theta)),
    size: 'n',
    censoring: censoring ? printResolved(censoring) : censoringOf(sample, model.family.improper),
  });
  const families = readOwnFamilies(request.distributions);
  const study = {
    description: `Samples like ${observations.sheet.file.split(/[/\\]/).at(-1)}, from the fitted ${model.family.name}`,
    seed: 1,
    replications: 1000,
    grid: sample.groups
      ? undefined
      : {
          n: [
            ...new Set(
              [0.5, 1, 2].map((times) => Math.max(model.size + 2, Math.min(10_000, Math.round(times * sample.size)))),
            ),
          ],
        },
    distributions: Object.keys(families).length > 0 ? families : undefined,
    data: sample.groups ? { groups: Object.fromEntries(groups) } : single(),
    model: sample.groups
      ? Object.fromEntries(groups.map(([name]) => [name, written(call.arguments[name] as Resolved)]))
      : written(call),
    estimators: ['mle'],
    intervals: ['wald'],
  };
  return stringify(study, { lineWidth: 0 });
}
