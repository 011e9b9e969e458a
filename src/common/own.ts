/** An entry of the user's own module, as plain data: all that planning needs, and the way to the code. */
import { ANY_NUMBER, type ArgumentSpec, type Entry, oneOf } from './entry.ts';

export const OWN_KINDS = ['generator', 'estimator', 'interval', 'test'] as const;

export interface Own {
  readonly kind: (typeof OWN_KINDS)[number];
  readonly name: string;
  readonly description: string;
  readonly arguments: Readonly<Record<string, number | readonly string[]>>;
  readonly targets: readonly string[];
  readonly file: string;
  /** A hash of the module and of the user's files that it imports. */
  readonly digest: string;
  /** The seconds that one call may take. */
  readonly timeLimit: number;
}

export function ownEntry({ name, description, arguments: declared }: Own): Entry {
  const specs = Object.entries(declared).map(([key, value]): ArgumentSpec =>
    typeof value === 'number'
      ? { name: key, description: '', rule: ANY_NUMBER, default: value }
      : { name: key, description: '', rule: oneOf(...value), default: value[0] },
  );
  return { name, description, arguments: specs };
}
