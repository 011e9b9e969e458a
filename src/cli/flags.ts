/** A command's arguments, checked as they are read. */
import type { NumberRule } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { requireName, unknownName } from '../common/names.ts';

export class Flags {
  /** The command's positional arguments, and the first of them; empty if there is none. */
  readonly subjects: readonly string[];
  readonly subject: string;
  private readonly parsed: Readonly<Record<string, unknown>>;

  constructor(
    parsed: Readonly<Record<string, unknown>>,
    command: { positional: { name: string }; options: object; switches?: object },
  ) {
    const known = Object.keys({ ...command.options, ...command.switches });
    const stray = Object.keys(parsed).find((key) => ![...known, '_', '$0', command.positional.name].includes(key));
    if (stray !== undefined) {
      throw new InputError(
        unknownName(
          'flag',
          `${stray.length > 1 ? '--' : '-'}${stray}`,
          known.map((name) => `--${name}`),
        ),
      );
    }
    this.parsed = parsed;
    this.subjects = [(parsed[command.positional.name] ?? []) as string | string[]].flat();
    this.subject = this.subjects[0] ?? '';
  }

  isSet(name: string): boolean {
    return this.parsed[name] === true;
  }

  /** Every value of a flag that may be repeated. */
  all(name: string): string[] {
    const values = [(this.parsed[name] ?? []) as string | string[]].flat();
    if (values.includes('')) throw new InputError(`--${name} needs a value.`);
    return values;
  }

  text(name: string): string | undefined {
    const values = this.all(name);
    if (values.length > 1) throw new InputError(`--${name} is given more than once: ${values.join(', ')}.`);
    return values[0];
  }

  /** Takes 10000, 10_000 and 1e4 alike. */
  number(name: string, rule: NumberRule): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = /^\s*[-+]?[\d.][\d_.]*(?:e[-+]?\d+)?\s*$/i.test(text) ? Number(text.replaceAll('_', '')) : NaN;
    if (!rule.accepts(value)) throw new InputError(`--${name} must be ${rule.allowed}, found "${text}".`);
    return value;
  }

  /** The key of `options` that the flag names; the first by default. */
  choice<K extends string>(name: string, options: Readonly<Record<K, unknown>>): K {
    const names = Object.keys(options);
    return requireName(`value of --${name}`, this.text(name) ?? names[0], names) as K;
  }
}
