/** The parts that the shape of a spec is built from. Each checks a tree of located text, and has its form as JSON Schema. */
import { z } from 'zod/mini';
import { matchName, unknownName } from '../common/names.ts';
import { errorAt, placeOf, Text, type Tree } from './located.ts';

export type JsonSchema = Readonly<Record<string, unknown>>;
type Shape<T> = z.ZodMiniType<T>;

const forms = z.registry<JsonSchema>();

function withForm<S extends z.ZodMiniType>(shape: S, form: JsonSchema): S {
  forms.add(shape, form);
  return shape;
}

export function formOf(shape: z.ZodMiniType): JsonSchema {
  return forms.get(shape) ?? (shape instanceof z.ZodMiniOptional ? formOf(shape.def.innerType as z.ZodMiniType) : {});
}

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

const SCALAR = { type: ['string', 'number', 'boolean'] };
/** An editor's YAML parser splits a call at its commas and brackets, which ours keeps whole. */
const PIECE_OF_CALL = { '[=)]': {} };

/** `offer` names a list of the schema's definitions, which editors offer for completion. */
const scalar = (offer?: string): JsonSchema =>
  offer ? { anyOf: [{ $ref: `#/definitions/${offer}` }, SCALAR] } : SCALAR;
const listForm = (items: JsonSchema): JsonSchema => ({ type: 'array', minItems: 1, items });
const mapForm = (values: JsonSchema): JsonSchema => ({
  type: 'object',
  patternProperties: PIECE_OF_CALL,
  additionalProperties: values,
});

function custom<T>(accepts: (input: unknown) => boolean, what: string, ...options: JsonSchema[]): Shape<T> {
  return withForm(z.custom<T>(accepts, expecting(what)), {
    description: what,
    ...(options.length > 1 ? { anyOf: options } : options[0]),
  });
}

export const anything = (): Shape<Tree> => z.custom<Tree>();

/** It may be empty. */
export const freeText = (): Shape<Text> =>
  custom((input) => input instanceof Text, 'text', { type: [...SCALAR.type, 'null'] });

export const value = (what: string, offer?: string): Shape<Text> => custom(isText, what, scalar(offer));

export const values = (what: string, offer?: string): Shape<Text | Text[]> =>
  custom((input) => isText(input) || isTextList(input), what, scalar(offer), listForm(scalar(offer)));

export const valueOrMap = (what: string): Shape<Text | Map<string, Text>> =>
  custom(
    (input) => isText(input) || (input instanceof Map && isTextList([...input.values()])),
    what,
    SCALAR,
    mapForm(SCALAR),
  );

export type Labelled = Text | Text[] | Map<string, Text>;

export const labelled = (item: string, offer?: string): Shape<Labelled> =>
  custom(
    (input) => isText(input) || isTextList(input instanceof Map ? [...input.values()] : input),
    `a list of ${item}s, or a map from label to ${item}`,
    scalar(offer),
    listForm(scalar(offer)),
    mapForm(scalar(offer)),
  );

export const named = <T>(item: Shape<T>, what: string): Shape<Map<string, T>> =>
  withForm(z.map(z.string(), item, expecting(what)), { description: what, ...mapForm(formOf(item)) });

export const listOf = <T>(item: Shape<T>, what: string): Shape<T[]> =>
  withForm(z.array(item, expecting(what)), { description: what, type: 'array', items: formOf(item) });

/** A map with these keys, in any case, and no others. */
export function keyed<Keys extends Record<string, z.ZodMiniType>>(
  shape: Keys,
): z.ZodMiniType<z.output<z.ZodMiniObject<Keys>>> {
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
  const piped = z.pipe(
    z.pipe(
      isMap,
      z.transform((map): unknown => toObject(map)),
    ),
    z.object(shape) as z.ZodMiniType<z.output<z.ZodMiniObject<Keys>>>,
  );
  return withForm(piped, {
    type: 'object',
    properties: Object.fromEntries(keys.map((key) => [key, formOf(shape[key])])),
    required: keys.filter((key) => !(shape[key] instanceof z.ZodMiniOptional)),
    patternProperties: { ...PIECE_OF_CALL, '^<<$': {} },
    additionalProperties: false,
  });
}

/** A plain value, or a map of this shape, whose faults are then reported as its own. */
export function valueOr<T>(shape: Shape<T>, what: string, offer?: string): Shape<Text | T> {
  const either = z.pipe(
    z.custom<Tree>((input) => isText(input) || input instanceof Map, expecting(what)),
    z.transform((tree) => (tree instanceof Text ? tree : checked(shape, tree))),
  );
  return withForm(either, { description: what, anyOf: [scalar(offer), formOf(shape)] });
}

/** The second is for a map, and the first for anything else. */
export function oneOfTwo<A, B>(plain: Shape<A>, map: Shape<B>): Shape<A | B> {
  return z.pipe(
    anything(),
    z.transform((tree) => (tree instanceof Map ? checked(map, tree) : checked(plain, tree))),
  );
}

export function checked<T>(shape: z.ZodMiniType<T>, tree: Tree): T {
  const result = shape.safeParse(tree);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0];
  let nearest = tree;
  for (const key of path) {
    if (Array.isArray(nearest)) nearest = nearest[Number(key)] ?? nearest;
    else if (nearest instanceof Map)
      nearest = nearest.get(matchName(String(key), [...nearest.keys()]) ?? '') ?? nearest;
  }
  throw errorAt(
    { ...placeOf(nearest), path: [placeOf(tree).path, ...path].filter((key) => key !== '').join('.') },
    message,
  );
}
