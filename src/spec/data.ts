/** A spec's `data` block in one cell. */
import { wholeNumber } from '../common/entry.ts';
import type { InputError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { resolveDistribution } from '../distributions/calls.ts';
import { GROUPS } from '../distributions/catalogue.ts';
import { isName, namesIn, print } from '../formula/syntax.ts';
import { REDRAW_NAMES } from '../methods/redraw.ts';
import { SCHEMES } from '../sampling/censoring/index.ts';
import type { Data, Monitoring } from '../sampling/data.ts';
import { type CellContext, resolveCall, resolveDrawn } from './calls.ts';
import { covariateNames, resolveCovariates } from './covariates.ts';
import { at, errorAt, type Place, Text } from './located.ts';
import { LAW, type Spec } from './schema.ts';

/** So that a factor can set censoring beside none. */
const NONE = { name: 'none', description: '', arguments: [] };

const MONITORING_KEYS = ['in_control', 'change_at', 'phase1', 'paths'] as const;

function resolveMonitoring(block: Spec['data'], size: number, context: CellContext): Monitoring {
  const { in_control: law, change_at: change, phase1, paths } = block;
  const count = (text: Text | undefined, low: number, high: number): number | undefined =>
    text && context.scope.numberAt(text, wholeNumber(low, high));
  // A factor may set a phase I beside none.
  const subgroups = count(phase1, 0, Math.floor(LIMITS.sampleSize / size)) || undefined;
  if (phase1 && subgroups === 1) throw errorAt(phase1.place, 'a phase I needs at least two subgroups.');
  const changeAt = count(change, 1, LIMITS.runLength);
  if (change && !law) throw errorAt(change.place, 'the subgroups before the change need a law. Give data.in_control.');
  return {
    inControl: law && at(law.place, () => resolveDistribution(law.syntax, context)),
    changeAt: changeAt === 1 ? undefined : changeAt,
    phase1: subgroups,
    paths: count(paths, 1, LIMITS.paths),
  };
}

/** Where a fault of the whole block is reported. */
export const placeOfData = ({ data }: Spec): Place =>
  (data.distribution ?? [...(data.groups?.values() ?? [])][0].distribution).place;

/** Which keys of `data` go together, and with the spec's kinds of methods. `place` is the block's. */
export function checkDataKeys({ data, charts, estimators, intervals, tests }: Spec, place: Place): void {
  const missing = (key: string, what: string): InputError =>
    errorAt({ ...place, path: `data.${key}` }, `this key is missing. It takes ${what}.`);
  const onSamples = estimators ?? intervals ?? tests;
  if (data.groups) {
    const other = Object.entries(data).find(([key, value]) => value && key !== 'groups');
    if (other)
      throw errorAt(
        { ...place, path: `data.${other[0]}` },
        'data with groups have no other key. Each group has its distribution, size and censoring.',
      );
    if (data.groups.size < 2 || data.groups.size > LIMITS.groups)
      throw errorAt({ ...place, path: 'data.groups' }, `there must be from 2 to ${LIMITS.groups} groups.`);
  } else if (!data.distribution) throw missing('distribution', LAW);
  else if (!data.size && !(data.covariates instanceof Text) && (onSamples || !charts))
    throw missing('size', 'the sample size');
  const forCharts = MONITORING_KEYS.map((key) => data[key]).find(Boolean);
  if (forCharts && (onSamples || !charts))
    throw errorAt(forCharts.place, 'this key is for a spec that has charts, and no other methods.');
  const forSamples = data.censoring ?? data.redraw;
  if (forSamples && charts)
    throw errorAt(forSamples.place, 'charts watch complete subgroups, which are not drawn again.');
  if ((data.covariates ?? data.groups) && charts)
    throw errorAt(place, 'charts watch one law, with no covariates or groups.');
}

function resolveGroups(groups: NonNullable<Spec['data']['groups']>, context: CellContext): Data {
  const own = [...groups].map(([name, block]) => {
    const data = resolveData(block, context);
    if (!isName(name))
      throw errorAt(block.distribution.place, `"${name}" cannot name a group. Use letters, digits and _.`);
    if (data.source) throw errorAt(block.distribution.place, 'a group needs a distribution, and cannot take a source.');
    return [name, data] as const;
  });
  return {
    distribution: { name: GROUPS, arguments: Object.fromEntries(own.map(([name, data]) => [name, data.distribution])) },
    size: own.reduce((sum, [, { size }]) => sum + size, 0),
    groups: Object.fromEntries(own),
  };
}

export function resolveData(block: Spec['data'], context: CellContext, model?: Spec['model']): Data {
  if (block.groups) return resolveGroups(block.groups, context);
  const { distribution, size, censoring, redraw } = block as Spec['data'] & { distribution: Text };
  const { scope } = context;
  const covariates =
    block.covariates &&
    resolveCovariates(
      block.covariates,
      context,
      [distribution, model].flatMap((text) =>
        text instanceof Text && block.covariates instanceof Text
          ? namesIn(scope.expand(text.syntax, (found) => found))
          : [],
      ),
    );
  const drawn = at(distribution.place, () =>
    resolveDrawn(distribution.syntax, { ...context, covariates: covariates && covariateNames(covariates) }),
  );
  const scheme =
    censoring &&
    at(censoring.place, () => resolveCall(censoring.syntax, 'censoring scheme', [...SCHEMES, NONE], context));
  const data = {
    ...drawn,
    size: size ? scope.numberAt(size, wholeNumber(1, LIMITS.sampleSize)) : (covariates?.[0]?.values?.length ?? 1),
    censoring: scheme?.name === NONE.name ? undefined : scheme,
    redraw: redraw && print(scope.substituted(redraw.syntax, REDRAW_NAMES)),
    ...(covariates?.length && { covariates }),
  };
  const extra = (data.censoring && censoring) ?? redraw ?? (covariates && distribution);
  if (extra && data.source)
    throw errorAt(
      extra.place,
      `this applies to draws from a distribution, and ${data.distribution.name} makes its own data.`,
    );
  return MONITORING_KEYS.some((key) => block[key])
    ? { ...data, monitoring: resolveMonitoring(block, data.size, context) }
    : data;
}
