/** A call with every argument evaluated: the plain form in which laws and methods reach workers and the manifest. */

export type Value = number | string | readonly number[] | Resolved;

export interface Resolved {
  readonly name: string;
  /** In the order of the registry entry. A method leaves out those at their defaults, so a new argument changes no key. */
  readonly arguments: Readonly<Record<string, Value>>;
}

export const isResolved = (value: Value | undefined): value is Resolved => typeof value === 'object' && 'name' in value;

/** The call as a spec would write it. Equal text means an equal call. */
export function printResolved(value: Value): string {
  if (typeof value === 'number') return String(value).replace('Infinity', 'Inf');
  if (typeof value === 'string') return value;
  if (!isResolved(value)) return `[${value.map(printResolved).join(', ')}]`;
  const parts = Object.entries(value.arguments).map(([name, argument]) => `${name} = ${printResolved(argument)}`);
  return parts.length > 0 ? `${value.name}(${parts.join(', ')})` : value.name;
}
