/** Pieces of a spec that know where they stand, so that every message can name the file and the line. */
import { InputError } from '../common/errors.ts';
import { parse, type Syntax } from '../formula/syntax.ts';

export interface Place {
  readonly file: string;
  /** 0 for the value of a flag, whose name stands as the file. */
  readonly line: number;
  /** The keys that lead here, as `data.size`. */
  readonly path: string;
}

class LocatedError extends InputError {}

export function errorAt({ file, line, path }: Place, message: string): InputError {
  return new LocatedError(`${file}${line > 0 ? `:${line}` : ''}: ${path === '' ? '' : `${path}: `}${message}`);
}

/** Runs `work`, and gives this place to any InputError that has none yet. */
export function at<T>(place: Place, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError && !(error instanceof LocatedError) ? errorAt(place, error.message) : error;
  }
}

/** A scalar, as typed. Numbers are read by the expression language, not by YAML. */
export class Text {
  readonly text: string;
  readonly place: Place;
  private parsed?: Syntax;

  constructor(text: string, place: Place) {
    this.text = text;
    this.place = place;
  }

  get syntax(): Syntax {
    return (this.parsed ??= at(this.place, () => parse(this.text)));
  }
}

export type Tree = Text | Tree[] | Map<string, Tree>;

const places = new WeakMap<object, Place>();

export function locate<T extends object>(collection: T, place: Place): T {
  places.set(collection, place);
  return collection;
}

/** For a value under a key, the line is that of the key unless the value is a scalar. */
export const placeOf = (tree: Tree): Place => (tree instanceof Text ? tree.place : (places.get(tree) as Place));
