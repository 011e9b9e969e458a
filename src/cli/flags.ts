/** A command's arguments, checked as they are read. */
import type { NumberRule } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { requireName, unknownName } from '../common/names.ts';
import { orShipped } from './shipped.ts';

export class Flags {
  /** The command's positional arguments, and the first of them; empty if there is none. */
  readonly subjects: readonly string[];
  readonly subject: string;
  private readonly parsed: Readonly<Record<string, unknown>>;

  constructor(
    parsed: Readonly<Record<string, unknown>>,
    command: { positional?: { name: string; isNew?: true }; options: object; switches?: object },
  ) {
    const known = Object.keys({ ...command.options, ...command.switches });
    const stray = Object.keys(parsed).find((key) => ![...known, '_', '$0', command.positional?.name].includes(key));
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
    this.subjects = [(parsed[command.positional?.name ?? ''] ?? []) as string | string[]]
      .flat()
      .map((path) => (command.positional?.isNew ? path : orShipped(path)));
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

  /** A length of time: seconds, or numbers with d, h, m and s, or HOURS:MINUTES:SECONDS. */
  seconds(name: string): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const spelt = text
      .trim()
      .replace(/^(\d+):(\d\d):(\d\d)$/, '$1h$2m$3s')
      .replace(/^[\d.]+$/, '$&s');
    const parts = [
      ...spelt.matchAll(/([\d.]+)\s*(?:(d)(?:ays?)?|(h)(?:ours?)?|(m)(?:in(?:utes?)?)?|(s)(?:ec(?:onds?)?)?)\s*/giy),
    ];
    const units = [86_400, 3600, 60, 1];
    const total = parts.reduce((sum, [, size, ...unit]) => sum + Number(size) * units[unit.findIndex(Boolean)], 0);
    if (total > 0 && parts.map(([part]) => part).join('') === spelt) return total;
    throw new InputError(`--${name} must be a length of time, such as 90s, 20m, 1.5h or 1:30:00; found "${text}".`);
  }

  /** The key of `options` that the flag names; the first by default. */
  choice<K extends string>(name: string, options: Readonly<Record<K, unknown>>): K {
    const names = Object.keys(options);
    return requireName(`value of --${name}`, this.text(name) ?? names[0], names) as K;
  }
}
