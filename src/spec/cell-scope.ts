/** Evaluates a spec's expressions with the factors of one cell. */
import { cached } from '../common/cache.ts';
import type { NumberRule } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { matchName, requireName } from '../common/names.ts';
import type { Expr } from '../formula/expression.ts';
import { namesIn, numberSyntax, print, printNumber, replaceNames, type Syntax } from '../formula/syntax.ts';
import { type Scope, translate } from '../formula/translate.ts';
import type { Level } from '../results/summary.ts';
import type { Choice, Choices } from './grid.ts';
import { at, errorAt, type Text } from './located.ts';

export class CellScope implements Scope {
  readonly names: readonly string[];
  private readonly choices: Choices;
  private readonly used: Set<string>;
  private readonly values = new Map<string, Expr>();
  private readonly open = new Set<string>();

  /** The names of the factors that get used are added to `used`. */
  constructor(choices: Choices = new Map(), used: Set<string> = new Set()) {
    this.choices = choices;
    this.names = [...choices.keys()];
    this.used = used;
  }

  private inside<T>(name: string, read: (syntax: Syntax) => T): T {
    const { value } = this.choices.get(name) as Choice;
    if (this.open.has(name)) throw errorAt(value.place, `the factor "${name}" depends on itself.`);
    this.used.add(name);
    this.open.add(name);
    try {
      return at(value.place, () => read(value.syntax));
    } finally {
      this.open.delete(name);
    }
  }

  value(name: string): Expr {
    return cached(this.values, name, () => this.inside(name, (syntax) => translate(syntax, this)));
  }

  /** Reads `syntax`, or the factor's value if it names a factor that is not a number (`gamma` may be both a factor and a family). */
  expand<T>(syntax: Syntax, read: (syntax: Syntax) => T): T {
    const value =
      syntax.kind === 'name' && !this.open.has(syntax.name) ? this.choices.get(syntax.name)?.value : undefined;
    if (syntax.kind !== 'name' || !value || !['name', 'call', 'list'].includes(value.syntax.kind)) return read(syntax);
    return this.inside(syntax.name, (inner) => this.expand(inner, read));
  }

  /** `what` names the value in a message. */
  number(syntax: Syntax, rule: NumberRule, what: string): number {
    const { value } = translate(syntax, this);
    // 0.07 * 100 is meant as 7.
    const whole = Math.round(value);
    if (rule.accepts(value)) return value;
    if (Math.abs(value - whole) < 1e-12 * Math.abs(value) && rule.accepts(whole)) return whole;
    const factors = [...new Set(namesIn(syntax))].flatMap((name) => {
      const choice = this.choices.get(name)?.value;
      return choice ? [`${name} = ${choice.text} from line ${choice.place.line}`] : [];
    });
    const found = printNumber(value);
    const origin = [...(print(syntax) === found || syntax.kind === 'name' ? [] : [print(syntax)]), ...factors].join(
      ', with ',
    );
    throw new InputError(`${what} must be ${rule.allowed}, found ${found}${origin === '' ? '' : ` (${origin})`}.`);
  }

  /** The number that a key of the spec holds. */
  numberAt(text: Text, rule: NumberRule): number {
    return at(text.place, () => this.number(text.syntax, rule, 'the value'));
  }

  /** One of the options, which wins over a factor of its name; or else what `otherwise` makes of the expression. */
  keyword<T>(syntax: Syntax, options: readonly string[], what: string, otherwise: (syntax: Syntax) => T): string | T {
    const direct = syntax.kind === 'name' ? matchName(syntax.name, options) : undefined;
    const read = (word: Syntax): string | T =>
      word.kind === 'name' && options.length > 0
        ? requireName(`value of ${what}`, word.name, options)
        : otherwise(word);
    return direct ?? this.expand(syntax, read);
  }

  /** Whether the expression is meant as a number, and not as one of these keywords or a slip for one. */
  isNumber(syntax: Syntax, options: readonly string[]): boolean {
    if (syntax.kind !== 'name') return syntax.kind !== 'list';
    return (
      matchName(syntax.name, options) === undefined &&
      this.choices.has(syntax.name) &&
      this.levelOf(syntax.name) !== undefined
    );
  }

  /** The expression with each factor's value in its place, for a formula that has names of its own, listed in `own`. */
  substituted(syntax: Syntax, own: readonly string[]): Syntax {
    return replaceNames(syntax, (name) => {
      if (own.includes(name) || !this.choices.has(name)) return { kind: 'name', name };
      // A number stands as its value, so that the way it was written changes no key.
      const level = this.levelOf(name);
      if (level === undefined) return this.inside(name, (inner) => this.substituted(inner, own));
      return numberSyntax(this.value(name).value);
    });
  }

  /** A factor's value if it is a number. Asking does not count as a use. */
  private levelOf(name: string): number | undefined {
    try {
      const { value } = new CellScope(this.choices).value(name);
      return Number.isNaN(value) ? undefined : value;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** What goes in each factor's column: its label, its value if that is a number, or else its text. */
  levels(): Level[] {
    return [...this.choices].map(([name, { value, label }]) => label ?? this.levelOf(name) ?? value.text);
  }
}
