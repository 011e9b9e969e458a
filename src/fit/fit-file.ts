/** The work of `fit`: several models on one data file. */
import { InputError } from '../common/errors.ts';
import { closest } from '../common/names.ts';
import type { Resolved } from '../common/resolved.ts';
import { resolveModel } from '../distributions/calls.ts';
import { Catalogue } from '../distributions/catalogue.ts';
import { namesIn } from '../formula/syntax.ts';
import type { RowResults } from '../methods/method.ts';
import { Bench } from '../methods/workbench.ts';
import { streamKey } from '../random/stream.ts';
import { SCHEMES } from '../sampling/censoring/index.ts';
import { Sample } from '../sampling/sample.ts';
import { type CellContext, labelled, resolveCall } from '../spec/calls.ts';
import { CellScope } from '../spec/cell-scope.ts';
import { sheetCovariates } from '../spec/covariate-file.ts';
import { plainName } from '../spec/files/columns.ts';
import { SEED_RULE } from '../spec/load.ts';
import { at, Text } from '../spec/located.ts';
import { readOwnFamilies } from '../spec/own-families.ts';
import { groupModels, jointCall } from '../spec/structured.ts';
import { type Charted, chartsOf } from './charts.ts';
import { fitModel, type Fitted, type Setup } from './fit-model.ts';
import { runMethods } from './methods.ts';
import { observationsOf, openSheet, rolesOf } from './observations.ts';
import type { Request } from './request.ts';
import { fitTable } from './table.ts';

export interface Fits extends Setup {
  /** In the order that they were given. */
  readonly models: readonly (Fitted & { readonly charts: readonly Charted[] })[];
}

function callOf(
  model: Request['models'][number]['model'],
  groups: readonly string[] | undefined,
  context: CellContext,
): Resolved {
  const resolve = ({ syntax, place }: Text): Resolved => at(place, () => resolveModel(syntax, context));
  if (!groups && model instanceof Text) return resolve(model);
  if (!groups) throw new InputError('a map of models is for data with groups. Give --group, or several columns.');
  const texts = groupModels(model, groups);
  const lacking = groups.find((_, g) => !texts[g]);
  if (lacking !== undefined) throw new InputError(`the group ${lacking} has no model.`);
  return jointCall(
    groups.map((name, g) => [name, resolve(texts[g] as Text)]),
    context.catalogue,
  );
}

/** With no model, the columns are a table for tests such as Friedman's. */
function testTable(setup: Setup): Fitted {
  const { request, observations, seed, context } = setup;
  const groups = [...(observations.sample.groups?.values() ?? [])];
  if (!request.tests || groups.length === 0)
    throw new InputError('--model is needed, such as --model weibull. "simstudy list distributions" has them all.');
  if (observations.lines.some((lines) => lines.join() !== observations.lines[0].join()))
    throw new InputError('a test on several columns needs a value of each in every row.');
  const options = {
    catalogue: context.catalogue,
    streamKey: streamKey(seed, '', 'fit'),
    columns: groups.map(({ values }) => values),
  };
  return {
    label: '',
    call: { name: '', arguments: {} },
    status: 'ok',
    ...runMethods(new Bench(new Sample(groups[0].size), options), setup),
  };
}

export function fitFile(request: Request): Fits {
  const [scope, catalogue] = [new CellScope(), new Catalogue(readOwnFamilies(request.distributions))];
  const sheet = openSheet(request);
  const seed = request.seed ? scope.numberAt(request.seed, SEED_RULE) : 1;
  if (request.models.length === 0 && (request.estimators ?? request.intervals)) {
    const setup = { request, seed, context: { scope, catalogue } };
    const { observations, fitted } = fitTable(sheet, setup);
    return { ...setup, observations, models: [{ ...fitted, charts: [] }] };
  }
  const texts = request.models.flatMap(({ model }) => (model instanceof Text ? model : [...model.values()]));
  const inFormulas = texts.flatMap(({ syntax }) => (syntax.kind === 'call' ? namesIn(syntax) : []));
  const roles = rolesOf(sheet, request, inFormulas);
  const covariates = sheetCovariates(sheet, [...roles.values, roles.status ?? -1, roles.frequency ?? -1]);
  const context = { scope, catalogue, covariates };
  // Asking for a name reads its column.
  for (const name of [...inFormulas, ...labelled(request.tests).flatMap(({ text }) => namesIn(text.syntax))])
    covariates.column(name);
  const [given] = request.data.censoring;
  const censoring = given && at(given.place, () => resolveCall(given.syntax, 'censoring scheme', SCHEMES, context));
  if (censoring?.name === 'interval' || (censoring?.name === 'left' && censoring.arguments.limit === undefined))
    throw new InputError('--censoring takes left(LIMIT), or a scheme of right censoring.');
  const observations = observationsOf(
    sheet,
    roles,
    request,
    [...covariates.used.values()],
    censoring?.arguments.limit as number | undefined,
  );
  const groups = observations.sample.groups && [...observations.sample.groups.keys()];
  if (groups && covariates.used.size > 0)
    throw new InputError('groups cannot go with covariates. Make the group a covariate too.');
  const setup = {
    request,
    observations,
    context,
    censoring,
    seed,
  };
  if (request.models.length === 0) return { ...setup, models: [{ ...testTable(setup), charts: [] }] };
  const calls = request.models.map(({ model }) => callOf(model, groups, context));
  const models = request.models.map(({ label }, k) => {
    const fitted = fitModel(label, calls[k], setup);
    // A slip in a column's name makes it a coefficient, which the data cannot tell from its neighbour.
    const slips =
      fitted.status === 'ok'
        ? []
        : catalogue.family(calls[k]).parameters.flatMap(({ name }) => {
            const near = name.length > 2 && inFormulas.includes(name) && closest(name, sheet.names.map(plainName));
            return near
              ? `${name} is no covariate, so it was taken as a coefficient. Did you mean the column ${near}?`
              : [];
          });
    return { ...fitted, warnings: [...fitted.warnings, ...slips], charts: chartsOf(fitted, setup) };
  });
  if (models.every(({ status }) => status === 'refused')) throw new InputError(models[0].warnings[0]);
  return { ...setup, models };
}

export const measureOf = ({ findings }: Fitted, measure: string): number =>
  findings.find((finding) => finding.measure === measure && finding.method === 'mle')?.value ?? NaN;

/** By AIC, with those that have none last. */
export const ranked = <T extends Fitted>(models: readonly T[]): T[] =>
  models.toSorted((a, b) => Number(!a.bench) - Number(!b.bench) || measureOf(a, 'aic') - measureOf(b, 'aic') || 0);

/** What the methods that read a table give for its rows, by their labels. */
export const rowResults = ({ models }: Fits): (readonly [string, RowResults])[] =>
  [...(models[0].rows ?? [])].flatMap(([label, rows]) =>
    [rows()].flatMap((found) => (found ? [[label, found] as const] : [])),
  );
