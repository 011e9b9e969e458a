import { cached } from '../common/cache.ts';
import { Catalogue } from '../distributions/catalogue.ts';
import { distribution as builtIn, type Law, lawMaker } from '../distributions/public.ts';
import { readOwnFamilies } from '../spec/own-families.ts';
import { checkFamilies } from '../spec/schema.ts';
import { readYaml } from '../spec/yaml.ts';

type Range = 'positive' | 'real' | 'unit' | readonly [number | string, number | string];

/** An entry of a spec's `distributions`. */
export interface TypedFamily {
  readonly parameters?: Readonly<Record<string, Range>>;
  readonly support: Range | 'counts';
  readonly cdf?: string;
  readonly survival?: string;
  readonly hazard?: string;
  readonly pdf?: string;
  readonly pmf?: string;
  readonly quantile?: string;
  readonly masses?: Readonly<Record<string, string>>;
}

/** JSON is YAML, except that it would write an infinite number as null. */
export const asYaml = (value: object): string =>
  JSON.stringify(value, (_, item: unknown) => (item === Infinity ? 'Inf' : item === -Infinity ? '-Inf' : item), 1);

const catalogues = new Map<string, Catalogue>();

/** @internal A family as the catalogue that has it, and its call. */
export function catalogueOf(family: string | TypedFamily): { catalogue: Catalogue; call: string } {
  const text = asYaml(typeof family === 'string' ? {} : { typed: family });
  const catalogue = cached(
    catalogues,
    text,
    () => new Catalogue(readOwnFamilies(checkFamilies(readYaml(text, 'family')))),
  );
  return { catalogue, call: typeof family === 'string' ? family : 'typed' };
}

/**
 * A distribution: `distribution('gamma(shape = 2)')`, `distribution('gamma', { shape: 2 })`, or a typed family with the
 * values of its parameters.
 */
export function distribution(family: string | TypedFamily, parameters?: Readonly<Record<string, number>>): Law {
  if (typeof family === 'string') return builtIn(family, parameters);
  const { catalogue, call } = catalogueOf(family);
  return lawMaker(catalogue)(call, parameters);
}
