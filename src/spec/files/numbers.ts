/** Numbers as people write them. */
import { InputError } from '../../common/errors.ts';

export type Decimal = '.' | ',';

const MISSING = /^(?:|na|n\/a|n\.a\.|nan|null|none|missing|#n\/a|<na>|[-–—.*?]+)$/i;
export const isMissing = (field: string): boolean => field.length < 8 && MISSING.test(field);

const PLAIN = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
const tidy = (field: string): string =>
  field
    .replace(/^'/, '')
    .replace(/[−–]/g, '-')
    .replace(/(\d) ?[x×*] ?10\^/, '$1e');

const GROUPED = {
  '.': /^[-+]?[1-9]\d{0,2}(?:[, '’]\d{3})+(?:\.\d*)?$/,
  ',': /^[-+]?[1-9]\d{0,2}(?:[. '’]\d{3})+(?:,\d*)?$/,
};

/** Undefined unless the field is a number with that decimal mark. Digits may be grouped in threes. */
export function numberIn(field: string, decimal: Decimal): number | undefined {
  if (decimal === '.' && PLAIN.test(field)) return Number(field);
  const text = tidy(field);
  const bare = GROUPED[decimal].test(text) ? text.replace(decimal === '.' ? /[, '’]/g : /[. '’]/g, '') : text;
  const dotted = decimal === '.' ? bare : bare.includes('.') ? '' : bare.replace(',', '.');
  return PLAIN.test(dotted)
    ? Number(dotted)
    : /^[-+]?inf(?:inity)?$/i.test(text)
      ? text[0] === '-'
        ? -Infinity
        : Infinity
      : undefined;
}

export const isNumeral = (field: string): boolean => (numberIn(field, '.') ?? numberIn(field, ',')) !== undefined;

/** The mark of the first field that can be read in just one way. */
export function evidentMark(fields: Iterable<string>): Decimal | undefined {
  for (const field of fields) {
    if (!/[.,]/.test(field)) continue;
    const [dot, comma] = [numberIn(field, '.'), numberIn(field, ',')];
    if ((dot === undefined) !== (comma === undefined)) return dot === undefined ? ',' : '.';
  }
  return undefined;
}

export function decimalOf(given: string | undefined): Decimal | undefined {
  const mark =
    given === undefined ? undefined : ({ '.': '.', point: '.', ',': ',', comma: ',' } as const)[given.toLowerCase()];
  if (given !== undefined && !mark) throw new InputError(`--decimal must be point or comma, found "${given}".`);
  return mark;
}
