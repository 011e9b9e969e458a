/** Distributions as the library and the user's own code see them. */
import { cached } from '../common/cache.ts';
import { between } from '../common/entry.ts';
import { InputError, within } from '../common/errors.ts';
import { asCall } from '../formula/calls.ts';
import { parse } from '../formula/syntax.ts';
import { exp } from '../numeric/elementary.ts';
import { Stream, streamKey } from '../random/stream.ts';
import { CONSTANTS, resolveDistribution } from './calls.ts';
import { Catalogue } from './catalogue.ts';
import { checkDistribution } from './check.ts';
import { Distribution } from './distribution.ts';

/** A distribution at given parameter values. For counts, the density is the probability of the value. */
export interface Law {
  readonly name: string;
  readonly parameters: Readonly<Record<string, number>>;
  pdf(x: number): number;
  logPdf(x: number): number;
  cdf(x: number): number;
  /** P(X > x), with its digits kept far into the tail. */
  survival(x: number): number;
  quantile(p: number): number;
  /** Independent draws. The same seed gives the same values. */
  sample(count: number, seed: number): Float64Array;
}

class PublicLaw implements Law {
  readonly inner: Distribution;

  constructor(inner: Distribution) {
    this.inner = inner;
  }

  get name(): string {
    return this.inner.family.name;
  }

  get parameters(): Record<string, number> {
    return Object.fromEntries(this.inner.family.parameters.map(({ name }, k) => [name, this.inner.theta[k]]));
  }

  pdf(x: number): number {
    return exp(this.logPdf(x));
  }

  logPdf(x: number): number {
    return this.inner.logs([x]).logPdf[0];
  }

  cdf(x: number): number {
    return exp(this.inner.logs([x]).logCdf[0]);
  }

  survival(x: number): number {
    return exp(this.inner.logs([x]).logSurvival[0]);
  }

  quantile(p: number): number {
    const { support, family } = this.inner;
    if (p > 0 && p < 1) return this.inner.quantile(p);
    const points = family.atoms?.points ?? [];
    return p === 0 ? Math.min(support.low, ...points) : p === 1 ? Math.max(support.high, ...points) : NaN;
  }

  sample(count: number, seed: number): Float64Array {
    if (!Number.isInteger(count) || count < 0 || !Number.isInteger(seed))
      throw new InputError(`sample needs a count and a seed that are whole numbers, found ${count} and ${seed}.`);
    const values = new Float64Array(count);
    if (count > 0) this.inner.draw(new Stream().open(streamKey(seed, '', 'library'), 1), values);
    return values;
  }
}

export function distributionOf(law: Law): Distribution {
  if (law instanceof PublicLaw) return law.inner;
  throw new InputError('expected a call such as "normal(0, sd = 2)", or what distribution() returns.');
}

const check = (made: Distribution): unknown => within(`in ${made.family.name}`, () => checkDistribution(made));

/** A function that makes laws of these families. */
export function lawMaker(catalogue: Catalogue): (call: string, parameters?: Readonly<Record<string, number>>) => Law {
  // A call is resolved once for each set of names, since the user's code may give new values in every replicate.
  const shapes = new Map<string, { first: Distribution; places: number[] }>();
  return (call, parameters = {}) => {
    const given = Object.entries(parameters);
    const resolve = (): Distribution => {
      const typed = asCall(parse(call), 'a distribution');
      const added = given.map(([name, value]) => ({ name, value: { kind: 'number', value: Number(value) } as const }));
      const syntax = { ...typed, arguments: [...typed.arguments, ...added] };
      return Distribution.of(resolveDistribution(syntax, { scope: CONSTANTS, catalogue }), catalogue);
    };
    const { first, places } = cached(shapes, `${call} ${Object.keys(parameters).join()}`, () => {
      const made = resolve();
      check(made);
      const { known = [], bases } = catalogue.entry(asCall(parse(call), '').name) as {
        known?: string[];
        bases?: string[];
      };
      const plain = (name: string): boolean => !bases && !known.includes(name);
      return {
        first: made,
        places: given.map(([key]) => made.family.parameters.findIndex(({ name }) => name === key && plain(key))),
      };
    });
    const fits = given.every(([, value], k) => {
      const domain = first.family.parameters[places[k]]?.domain;
      return domain && between(domain.low, domain.high).accepts(value);
    });
    const theta = [...first.theta];
    if (fits) given.forEach(([, value], k) => (theta[places[k]] = value));
    const made = !fits ? resolve() : given.length === 0 ? first : new Distribution(first.family, theta);
    if (made !== first) check(made);
    return new PublicLaw(made);
  };
}

/** A built-in distribution, as `distribution('gamma(shape = 2)')` or `distribution('gamma', { shape: 2 })`. */
export const distribution = lawMaker(new Catalogue());
