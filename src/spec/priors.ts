/** A spec's `priors:` in one cell: a map from parameter to distribution, or a map from name to such a map. */
import { groupBy } from '../common/cache.ts';
import { matchName, requireName } from '../common/names.ts';
import { printResolved, type Resolved } from '../common/resolved.ts';
import { resolveDistribution } from '../distributions/calls.ts';
import { checkDistribution } from '../distributions/check.ts';
import { Distribution } from '../distributions/distribution.ts';
import { IMPROPER_PRIORS } from '../methods/bayes/prior.ts';
import { LINDLEY, SAMPLERS } from '../methods/bayes/samplers/index.ts';
import type { Analysis } from '../methods/method.ts';
import type { MethodCall } from '../methods/registry.ts';
import { type CellContext, resolveCall } from './calls.ts';
import { at, errorAt, Text } from './located.ts';
import type { Spec } from './schema.ts';

/** The key whose prior serves every parameter that has none of its own. */
const OTHERS = 'others';

function resolveSet(
  set: ReadonlyMap<string, Text>,
  parameters: readonly string[],
  context: CellContext,
  lenient: boolean,
): Resolved {
  const improper = IMPROPER_PRIORS.map(({ name }) => name).filter((name) => !context.catalogue.names.includes(name));
  const given = new Map(
    [...set].map(([key, { syntax, place }]) =>
      at(place, () => {
        const name = lenient ? key : requireName('estimated parameter', key, [...parameters, OTHERS]);
        const prior = context.scope.expand(syntax, (found): Resolved => {
          const word = found.kind === 'name' && matchName(found.name, improper);
          if (word) return { name: word, arguments: {} };
          const law = resolveDistribution(found, { ...context, covariates: undefined });
          checkDistribution(Distribution.of(law, context.catalogue));
          return law;
        });
        return [name, prior] as const;
      }),
    ),
  );
  const entries = parameters.flatMap((name) => {
    const prior = given.get(name) ?? given.get(OTHERS);
    return prior ? [[name, prior] as const] : [];
  });
  return { name: '', arguments: Object.fromEntries(entries) };
}

/** By name; a lone set has the empty one. With `lenient`, priors of other models' parameters are passed over. */
export function resolvePriors(
  priors: Spec['priors'],
  parameters: readonly string[],
  context: CellContext,
  lenient: boolean = false,
): Map<string, Resolved> {
  const values = [...(priors?.values() ?? [])];
  if (!priors || values.length === 0) return new Map();
  const odd = values.find((value) => value instanceof Text !== values[0] instanceof Text);
  if (odd)
    throw errorAt(
      (odd instanceof Text ? odd : [...odd.values()][0]).place,
      'give a distribution for every key, or a named set of priors for every key.',
    );
  const sets = (values[0] instanceof Text ? new Map([['', priors]]) : priors) as Map<string, Map<string, Text>>;
  return new Map([...sets].map(([name, set]) => [name, resolveSet(set, parameters, context, lenient)]));
}

/** What a Bayesian method takes from the spec unless its call says otherwise. */
export function bayesDefaults(
  { sampler }: Pick<Spec, 'sampler'>,
  context: CellContext,
): Record<string, Resolved | undefined> {
  const { priors = new Map<string, Resolved>() } = context;
  return {
    prior: priors.size === 1 ? [...priors.values()][0] : undefined,
    sampler:
      sampler && at(sampler.place, () => resolveCall(sampler.syntax, 'sampler', [...SAMPLERS, LINDLEY], context)),
  };
}

/** An estimator's risk has its label. Each posterior is described once: as `posterior`, or if there are several under its first method's label. */
export function companionsOf(
  methods: readonly (Pick<Analysis, 'companions'> & { label: string })[],
  withCriteria: boolean,
): (MethodCall & { label: string })[] {
  const all = methods.flatMap(({ label, companions = [] }) => companions.map((companion) => ({ ...companion, label })));
  const chains = [
    ...groupBy(
      all.filter(({ kind }) => kind === 'chain'),
      ({ call }) => printResolved(call),
    ).values(),
  ];
  return [
    ...all.filter(({ kind }) => kind !== 'chain'),
    ...chains.map(([{ kind, call, label }]) => ({
      kind,
      call: withCriteria ? { ...call, arguments: { ...call.arguments, criteria: 'yes' } } : call,
      label: chains.length > 1 ? label : 'posterior',
    })),
  ];
}
