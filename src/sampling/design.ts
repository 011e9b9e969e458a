/** How samples come about. */
import { lazy } from '../common/cache.ts';
import { withDefaults } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { requireEntry } from '../common/names.ts';
import type { Resolved } from '../common/resolved.ts';
import type { Catalogue } from '../distributions/catalogue.ts';
import { Distribution } from '../distributions/distribution.ts';
import { isContinuous } from '../distributions/family.ts';
import type { Stream } from '../random/stream.ts';
import { SCHEMES } from './censoring/index.ts';
import type { Censor, Scheme } from './censoring/scheme.ts';
import { checkRows, conditionalDraw, Marginal, POPULATION, population, spreadTable } from './conditional.ts';
import { type Covariate, covariateMaker, newTable, type Table } from './covariates.ts';
import type { Data, Monitoring } from './data.ts';
import { Sample, sampleOfGroups } from './sample.ts';

export interface Design extends Censor {
  /** For several samples, that of the first. */
  readonly lifetime: Distribution;
  /** Undefined for complete samples. For several samples, the one that allows least. */
  readonly scheme?: Scheme;
  /** For charts: the call of `lifetime`, and the rest of the process. */
  readonly call?: Resolved;
  readonly monitoring?: Monitoring;
  readonly groups?: readonly Design[];
  /** A few rows of covariates that represent them. */
  readonly typical?: Table;
  /** Where units differ in their laws: a large, even sample that stands in for them all. */
  readonly population?: () => Sample;
}

/** A design with its true law. */
export interface Generating extends Design {
  readonly newSample: () => Sample;
  /** Draws covariates too. */
  readonly generate: (stream: Stream, sample: Sample) => void;
}

export const complete: Censor['draw'] = (stream, { solver }, theta, sample) => {
  sample.clear();
  solver.draw(stream, theta, sample.values);
  sample.complete();
};

function plainDesign(
  { distribution, size, censoring, monitoring }: Data,
  lifetime: Distribution,
  catalogue: Catalogue,
): Generating {
  const { family } = lifetime;
  const scheme = censoring && requireEntry('censoring scheme', censoring.name, SCHEMES);
  if (scheme?.needsContinuous && !isContinuous(family))
    throw new InputError(`${scheme.name} needs a continuous law, and ${family.name} has ties.`);
  if (family.improper && !(scheme?.independent && (censoring?.arguments.by ?? !scheme.plainRight)))
    throw new InputError(
      `under ${family.name} some units never fail. Censor them by type1, interval or random(by = ..).`,
    );
  const censor = scheme?.prepare(withDefaults(scheme, censoring as Resolved), { size, lifetime, catalogue });
  const { draw = complete, informative } = censor ?? {};
  const theta = [...lifetime.theta, ...(informative?.theta ?? [])];
  return {
    lifetime,
    scheme,
    draw,
    informative,
    call: distribution,
    monitoring,
    newSample: () => new Sample(size, scheme !== undefined),
    generate: (stream, sample) => draw(stream, lifetime, theta, sample),
  };
}

function withCovariates(data: Data, covariates: readonly Covariate[], catalogue: Catalogue, seed: number): Generating {
  const { size } = data;
  const law = Distribution.of(data.distribution, catalogue);
  const maker = covariateMaker(covariates, size, seed, catalogue);
  const typical = spreadTable(covariates, maker, size);
  checkRows(law, typical);
  const all = lazy(() => population(law, covariates, maker, size));
  const design = plainDesign(data, law.family.link ? new Marginal(law, () => all().values) : law, catalogue);
  if (design.informative) throw new InputError(`${design.scheme?.name} censoring cannot go with covariates.`);
  const draw = conditionalDraw(design.draw, typical);
  return {
    ...design,
    draw,
    typical,
    population: () => all().sample,
    newSample() {
      const table = newTable(covariates, size);
      maker.prepare(table);
      return new Sample(size, design.scheme !== undefined, table);
    },
    generate(stream, sample) {
      maker.draw(stream, sample.covariates as Table);
      draw(stream, law, law.theta, sample);
    },
  };
}

/** The design of several samples, from that of each. Its `draw` takes a model of them all. */
export function jointDesign(groups: readonly Design[]): Design {
  const schemes = groups.flatMap(({ scheme }) => scheme ?? []);
  return {
    lifetime: groups[0].lifetime,
    scheme: schemes.find(({ independent }) => !independent) ?? schemes[0],
    groups,
    draw(stream, { groups: laws = [] }, theta, sample) {
      [...(sample.groups?.values() ?? [])].forEach((own, k) => groups[k].draw(stream, laws[k], theta, own));
      sample.collect();
    },
  };
}

function withGroups(groups: Readonly<Record<string, Data>>, total: number, catalogue: Catalogue): Generating {
  const parts = Object.entries(groups).map(([name, data]) => ({
    name,
    size: data.size,
    design: designOf(data, catalogue),
  }));
  const informative = parts.find(({ design }) => design.informative);
  if (informative) throw new InputError(`${informative.design.scheme?.name} censoring cannot go with groups.`);
  const evenSample = (law: Distribution, size: number): Sample => {
    const count = size * Math.ceil(POPULATION / total);
    const sample = new Sample(count);
    sample.values.set(law.quantiles(sample.values.map((_, k) => (k + 0.5) / count)));
    return sample;
  };
  return {
    ...jointDesign(parts.map(({ design }) => design)),
    population: lazy(() =>
      sampleOfGroups(parts.map(({ name, size, design }) => [name, evenSample(design.lifetime, size)])),
    ),
    newSample: () => sampleOfGroups(parts.map(({ name, design }) => [name, design.newSample()])),
    generate(stream, sample) {
      for (const { name, design } of parts) design.generate(stream, sample.groups?.get(name) as Sample);
      sample.collect();
    },
  };
}

/** `seed` is the study's. */
export function designOf(data: Data, catalogue: Catalogue, seed: number = 0): Generating {
  if (data.groups) return withGroups(data.groups, data.size, catalogue);
  if (data.covariates) return withCovariates(data, data.covariates, catalogue, seed);
  return plainDesign(data, Distribution.of(data.distribution, catalogue), catalogue);
}
