/** Evaluates a spec's expressions with the factors of one cell. */
import { cached } from '../common/cache.ts';
import { describeRule, type NumberRule, type Rule } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { matchName, requireName } from '../common/names.ts';
import type { Value } from '../common/resolved.ts';
import type { Expr } from '../formula/expression.ts';
import { namesIn, print, printNumber, type Syntax } from '../formula/syntax.ts';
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

  argument(syntax: Syntax, rule: Rule, what: string): Value {
    if (rule.type === 'number') return this.number(syntax, rule, what);
    const direct = syntax.kind === 'name' ? matchName(syntax.name, rule.options) : undefined;
    return (
      direct ??
      this.expand(syntax, (word) => {
        if (word.kind !== 'name') throw new InputError(`${what} must be ${describeRule(rule)}, found ${print(word)}.`);
        return requireName(`value of ${what}`, word.name, rule.options);
      })
    );
  }

  /** What goes in each factor's column: its label, its value if that is a number, or else its text. */
  levels(): Level[] {
    const quiet = new CellScope(this.choices);
    return [...this.choices].map(([name, { value, label }]) => {
      if (label !== undefined) return label;
      try {
        const number = quiet.value(name).value;
        return Number.isNaN(number) ? value.text : number;
      } catch (error) {
        if (error instanceof InputError) return value.text;
        throw error;
      }
    });
  }
}
