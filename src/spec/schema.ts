/** The shape of a spec: which keys it has, and whether each holds a value, a list or a map. */
import { z } from 'zod/mini';
import { matchName, unknownName } from '../common/names.ts';
import { errorAt, placeOf, Text, type Tree } from './located.ts';

const isText = (value: unknown): value is Text => value instanceof Text && value.text !== '';
const isTextList = (value: unknown): value is Text[] => Array.isArray(value) && value.length > 0 && value.every(isText);

function describe(value: unknown): string {
  if (value instanceof Text) return value.text === '' ? 'nothing' : `"${value.text}"`;
  if (Array.isArray(value))
    return value.length === 0
      ? 'an empty list'
      : `a list with ${describe(value.find((item) => !isText(item)) ?? value[0])}`;
  return value instanceof Map
    ? `a map with ${
        [...value]
          .map(([key, item]) => `${key}: ${describe(item)}`)
          .slice(0, 3)
          .join(', ') || 'nothing'
      }`
    : 'nothing';
}

const expecting = (what: string): { error: (issue: { input?: unknown }) => string } => ({
  error: ({ input }) =>
    input === undefined ? `this key is missing. It takes ${what}.` : `expected ${what}, found ${describe(input)}.`,
});

const value = (what: string): z.ZodMiniType<Text> => z.custom<Text>(isText, expecting(what));
const values = (what: string): z.ZodMiniType<Text | Text[]> =>
  z.custom<Text | Text[]>((input) => isText(input) || isTextList(input), expecting(what));
const named = <T>(item: z.ZodMiniType<T>, what: string): z.ZodMiniType<Map<string, T>> =>
  z.map(z.string(), item, expecting(what));

/** A map with these keys, in any case, and no others. */
function keyed<Shape extends Record<string, z.ZodMiniType>>(
  shape: Shape,
): z.ZodMiniType<z.output<z.ZodMiniObject<Shape>>> {
  const keys = Object.keys(shape);
  const toObject = (map: Map<string, Tree>): Record<string, Tree> => {
    const object: Record<string, Tree> = {};
    for (const [typed, child] of map) {
      const key = matchName(typed, keys);
      const place = { ...placeOf(child), path: placeOf(map).path };
      if (key === undefined) throw errorAt(place, unknownName('key', typed, keys));
      if (key in object) throw errorAt(place, `the key "${key}" is given twice.`);
      object[key] = child;
    }
    return object;
  };
  const isMap = z.custom<Map<string, Tree>>(
    (input) => input instanceof Map,
    expecting(`a map with the keys ${keys.join(', ')}`),
  );
  return z.pipe(
    z.pipe(
      isMap,
      z.transform((map): unknown => toObject(map)),
    ),
    z.object(shape) as z.ZodMiniType<z.output<z.ZodMiniObject<Shape>>>,
  );
}

export type Labelled = Text | Text[] | Map<string, Text>;

const labelled = (what: string): z.ZodMiniOptional<z.ZodMiniType<Labelled>> =>
  z.optional(
    z.custom<Labelled>(
      (input) => isText(input) || isTextList(input instanceof Map ? [...input.values()] : input),
      expecting(`a list of ${what}s, or a map from label to ${what}`),
    ),
  );
const methods = labelled('method');
const interval = values('positive, real, unit, counts or [low, high]');
const formula = z.optional(value('a formula'));

const family = keyed({
  parameters: z.optional(named(interval, 'a map from each parameter to its range')),
  support: interval,
  cdf: formula,
  survival: formula,
  hazard: formula,
  pdf: formula,
  pmf: formula,
  quantile: formula,
  masses: z.optional(named(value('a probability'), 'a map from each point to its probability')),
});

const names = (what: string): z.ZodMiniOptional<z.ZodMiniType<Text | Text[]>> => z.optional(values(what));
const flag = z.optional(value('true or false'));
const selection = z.optional(named(values('a value or a list of values'), 'a map from column to values'));

const layout = keyed({
  caption: z.optional(value('text')),
  rows: names('a list of factors, or method, target, measure'),
  columns: values('a list of factors, or method, target, measure'),
  measures: names('a list of measures'),
  methods: names('a list of labels'),
  targets: names('a list of targets'),
  where: selection,
  digits: z.optional(
    z.custom<Text | Map<string, Text>>(
      (input) => isText(input) || (input instanceof Map && isTextList([...input.values()])),
      expecting('a number of decimals, or a map from measure to one'),
    ),
  ),
  errors: flag,
  best: flag,
});

const published = keyed({
  source: z.optional(value('a citation')),
  note: z.optional(value('how the source is read')),
  files: values('a CSV file or a list of them'),
  where: selection,
  replications: value("the source's number of replications"),
  truncated: flag,
  measures: z.optional(named(value('a formula in one measure'), 'a map from printed measure to formula')),
  known: z.optional(
    z.array(
      keyed({ where: selection, reason: value('why these cells disagree') }),
      expecting('a list of maps with where and reason'),
    ),
  ),
});

const SPEC = keyed({
  name: z.optional(value('a name')),
  description: z.optional(z.instanceof(Text, expecting('text'))),
  seed: z.optional(value('a whole number')),
  replications: z.optional(value('a whole number')),
  grid: z.optional(named(z.custom<Tree>(), 'a map from each factor to its values')),
  distributions: z.optional(named(family, 'a map from each name to its definition')),
  data: keyed({
    distribution: value('a distribution, such as weibull(shape = 2, scale = 1)'),
    size: value('the sample size'),
    censoring: z.optional(value('a censoring scheme, such as type1(time = 2)')),
    redraw: z.optional(value('a condition, such as count(x == 0) == 0')),
  }),
  model: z.optional(value('a distribution, such as weibull')),
  estimators: methods,
  intervals: methods,
  level: z.optional(values('a confidence level, such as 0.95, or a list of levels')),
  targets: labelled('formula'),
  bounds: z.optional(named(values('[low, high]'), 'a map from parameter to [low, high]')),
  measures: z.optional(values('a list of measures')),
  tests: methods,
  tables: z.optional(named(layout, 'a map from each name to its layout')),
  published: z.optional(published),
  reference: z.optional(keyed({ replications: value('a whole number') })),
  alpha: z.optional(values('a level, such as 0.05, or a list of levels')),
});

export type Spec = z.output<typeof SPEC>;
export type LayoutSpec = z.output<typeof layout>;
export type FamilySpec = z.output<typeof family>;

export function checkShape(tree: Tree): Spec {
  const result = SPEC.safeParse(tree);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0];
  let nearest = tree;
  for (const key of path) {
    if (Array.isArray(nearest)) nearest = nearest[Number(key)] ?? nearest;
    else if (nearest instanceof Map)
      nearest = nearest.get(matchName(String(key), [...nearest.keys()]) ?? '') ?? nearest;
  }
  throw errorAt({ ...placeOf(nearest), path: path.join('.') }, message);
}
