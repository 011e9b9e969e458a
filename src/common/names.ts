import { InputError } from './errors.ts';

/** Edits between two words, where swapping two neighbours counts as one. */
function distance(a: string, b: string): number {
  const rows = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (__, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      rows[i][j] = Math.min(
        rows[i - 1][j] + 1,
        rows[i][j - 1] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        swapped ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return rows[a.length][b.length];
}

/** The known name that `typed` is most likely a slip for. */
export function closest(typed: string, known: readonly string[]): string | undefined {
  const word = typed.toLowerCase().slice(0, 100);
  let best: string | undefined;
  let least = Math.max(1, Math.floor(word.length / 3)) + 1;
  for (const name of known) {
    const other = name.toLowerCase().slice(0, 100);
    const shortened = Math.min(word.length, other.length) > 2 && (other.startsWith(word) || word.startsWith(other));
    const edits = Math.min(distance(word, other), shortened ? 1.5 : Infinity);
    if (edits < least && edits < Math.max(word.length, other.length)) [best, least] = [name, edits];
  }
  return best;
}

const MOST_LISTED = 40;

/** The message for a name that is not among the known ones. */
export function unknownName(what: string, typed: string, known: readonly string[]): string {
  const guess = closest(typed, known);
  const listed =
    known.length > MOST_LISTED
      ? `${known.slice(0, MOST_LISTED).join(', ')} and ${known.length - MOST_LISTED} more`
      : known.join(', ');
  const allowed = known.length > 0 ? `Allowed: ${listed}.` : 'None is allowed here.';
  return `unknown ${what} "${typed}".${guess === undefined ? '' : ` Did you mean "${guess}"?`} ${allowed}`;
}

/** The known name that `typed` spells, exactly or else in another case. */
export function matchName(typed: string, known: readonly string[]): string | undefined {
  if (known.includes(typed)) return typed;
  const matches = known.filter((name) => name.toLowerCase() === typed.toLowerCase());
  return matches.length === 1 ? matches[0] : undefined;
}

/** As matchName, but an unknown name is an InputError. */
export function requireName(what: string, typed: string, known: readonly string[]): string {
  const name = matchName(typed, known);
  if (name === undefined) throw new InputError(unknownName(what, typed, known));
  return name;
}

/** The entry of a registry that `typed` names. */
export function requireEntry<T extends { readonly name: string }>(
  what: string,
  typed: string,
  entries: readonly T[],
): T {
  const names = entries.map((entry) => entry.name);
  return entries[names.indexOf(requireName(what, typed, names))];
}
