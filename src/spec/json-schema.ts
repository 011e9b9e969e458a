/** The JSON Schema of a spec, for completion in editors. `simstudy plan` is the real check. */
import type { Entry } from '../common/entry.ts';
import { basesOf, type CatalogueEntry } from '../distributions/catalogue.ts';
import { DOMAINS } from '../distributions/definition.ts';
import { FAMILIES } from '../distributions/families/index.ts';
import { GENERATORS } from '../distributions/generators/index.ts';
import { LINDLEY, SAMPLERS } from '../methods/bayes/samplers/index.ts';
import { METHODS } from '../methods/registry.ts';
import { MEASURES } from '../results/measures.ts';
import { SCHEMES } from '../sampling/censoring/index.ts';
import { SOURCES } from '../methods/models/index.ts';
import { SPEC } from './schema.ts';
import { formOf, type JsonSchema } from './shapes.ts';

const offers = (items: readonly { text: string; description?: string }[]): JsonSchema => ({
  anyOf: items.map(({ text, description }) => ({ const: text, description })),
});

/** A call to fill in. */
const blank = (name: string, names: readonly string[]): string =>
  names.length > 0 ? `${name}(${names.map((key) => `${key} = `).join(', ')})` : name;

const calls = (entries: readonly Entry[]): JsonSchema =>
  offers(
    entries.map(({ name, description, arguments: all }) => {
      const needed = all.filter((each) => each.default === undefined && !each.optional);
      return {
        text: blank(
          name,
          needed.map((each) => each.name),
        ),
        description,
      };
    }),
  );

const laws = (namesOf: (entry: CatalogueEntry) => readonly string[]): JsonSchema =>
  offers(
    [...FAMILIES, ...GENERATORS].map((entry) => ({
      text: blank(entry.name, namesOf(entry)),
      description: entry.description,
    })),
  );

export function specSchema(): JsonSchema {
  const form = formOf(SPEC);
  const data = { type: 'object', anyOf: ['distribution', 'groups'].map((key) => ({ required: [key] })) };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'simstudy spec',
    ...form,
    allOf: [{ properties: { data } }],
    definitions: {
      distribution: { anyOf: [laws((entry) => [...basesOf(entry), ...Object.keys(entry.parameters)]), calls(SOURCES)] },
      model: laws(basesOf),
      censoring: calls(SCHEMES),
      estimator: calls(METHODS.estimator),
      interval: calls(METHODS.interval),
      test: calls(METHODS.test),
      chart: calls(METHODS.chart),
      sampler: calls([...SAMPLERS, LINDLEY]),
      measure: offers(
        Object.values(MEASURES).flatMap((list) => list.map(({ name, description }) => ({ text: name, description }))),
      ),
      range: offers([...Object.keys(DOMAINS), 'counts'].map((text) => ({ text }))),
    },
  };
}
