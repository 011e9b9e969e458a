/** The expression language of formulas and calls: text to a tree, and back. */
import { InputError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { grouped } from '../common/text.ts';

export type BinaryOperator = '|' | '&' | '<' | '<=' | '>' | '>=' | '==' | '!=' | '+' | '-' | '*' | '/' | '^';

export interface Argument {
  readonly name?: string;
  readonly value: Syntax;
}

export interface Call {
  readonly kind: 'call';
  readonly name: string;
  readonly arguments: readonly Argument[];
}

export type Syntax =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'negate'; readonly operand: Syntax }
  | { readonly kind: 'binary'; readonly operator: BinaryOperator; readonly left: Syntax; readonly right: Syntax }
  | { readonly kind: 'list'; readonly items: readonly Syntax[] }
  | Call;

const LEVELS: readonly (readonly BinaryOperator[])[] = [
  ['|'],
  ['&'],
  ['<', '<=', '>', '>=', '==', '!='],
  ['+', '-'],
  ['*', '/'],
];
const NEGATION = LEVELS.length;
const POWER = NEGATION + 1;

/** What word processors and other languages write for our symbols. */
const SPELLINGS = new Map(
  Object.entries({ '**': '^', '&&': '&', '||': '|', '−': '-', '–': '-', '×': '*', '·': '*', '≤': '<=', '≥': '>=' }),
);

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_.]*`;
const NUMBER = String.raw`(?:\d+(?:_\d+)*\.?\d*|\.\d+)(?:[eE][-+−]?\d+)?|\.(?:inf|Inf|INF)\b`;
const TOKEN = new RegExp(String.raw`(?<number>${NUMBER})|(?<name>${NAME})|\*\*|&&|\|\||[<>=!]=|\S`, 'gu');

export const isName = (text: string): boolean => new RegExp(`^${NAME}$`, 'u').test(text);

interface Token {
  readonly kind: 'number' | 'name' | 'symbol' | 'end';
  readonly text: string;
  readonly at: number;
}

function tokenise(text: string): Token[] {
  const tokens = [...text.matchAll(TOKEN)].map(({ 0: found, groups, index }): Token => {
    const kind = groups?.number ? 'number' : groups?.name ? 'name' : 'symbol';
    return { kind, text: SPELLINGS.get(found) ?? found, at: index };
  });
  return [...tokens, { kind: 'end', text: '', at: text.length }];
}

export function children(syntax: Syntax): readonly Syntax[] {
  if (syntax.kind === 'negate') return [syntax.operand];
  if (syntax.kind === 'binary') return [syntax.left, syntax.right];
  if (syntax.kind === 'call') return syntax.arguments.map((argument) => argument.value);
  return syntax.kind === 'list' ? syntax.items : [];
}

const tooDeep = (): InputError => new InputError(`the expression is over ${LIMITS.formulaDepth} operations deep.`);

class Parser {
  private readonly text: string;
  private readonly tokens: Token[];
  private position = 0;
  private depth = 0;

  constructor(text: string) {
    this.text = text;
    this.tokens = tokenise(text);
  }

  whole(): Syntax {
    const syntax = this.binary(0);
    if (this.tokens[this.position].kind !== 'end') this.fail('an operator');
    return syntax;
  }

  private fail(expected: string): never {
    const { kind, text, at } = this.tokens[this.position];
    const shown = this.text.length > 80 ? `...${this.text.slice(Math.max(0, at - 40), at + 20)}...` : this.text;
    const found = kind === 'end' ? 'the end' : `"${text}" at character ${at + 1}`;
    let hint = '';
    if (expected !== 'a value' && (kind === 'name' || text === '(')) hint = ' Write * for a product.';
    else if (/^\s*-?\d+(?:[, ]\d+)+\s*$/.test(this.text))
      hint = ' Write numbers as 0.5, 10000 or 10_000, and lists as [1, 2].';
    else if (text === '{') hint = ' Group with round brackets.';
    else if (text === '%') hint = ' Write a share, such as 0.05.';
    throw new InputError(`cannot read "${shown}": expected ${expected}, found ${found}.${hint}`);
  }

  private take(symbol: string): boolean {
    if (this.tokens[this.position].text !== symbol) return false;
    this.position++;
    return true;
  }

  private binary(level: number): Syntax {
    if (level === NEGATION) return this.signed();
    let left = this.binary(level + 1);
    for (;;) {
      const operator = LEVELS[level].find((symbol) => this.take(symbol));
      if (operator === undefined) return left;
      left = { kind: 'binary', operator, left, right: this.binary(level + 1) };
    }
  }

  /** `^` binds tighter than a sign on its left, and to the right: -a^-b^c is -(a^(-(b^c))). */
  private signed(): Syntax {
    if (++this.depth > LIMITS.formulaDepth) throw tooDeep();
    let syntax: Syntax;
    if (this.take('-')) syntax = { kind: 'negate', operand: this.signed() };
    else if (this.take('+')) syntax = this.signed();
    else {
      syntax = this.primary();
      if (this.take('^')) syntax = { kind: 'binary', operator: '^', left: syntax, right: this.signed() };
    }
    this.depth--;
    return syntax;
  }

  private primary(): Syntax {
    const { kind, text } = this.tokens[this.position];
    if (this.take('(')) {
      const inner = this.binary(0);
      return this.take(')') ? inner : this.fail('")"');
    }
    if (this.take('[')) return { kind: 'list', items: this.sequence(']', () => this.binary(0)) };
    if (kind !== 'number' && kind !== 'name') this.fail('a value');
    this.position++;
    if (kind === 'number') {
      return { kind, value: /inf/i.test(text) ? Infinity : Number(text.replaceAll('_', '').replace('−', '-')) };
    }
    if (!this.take('(')) return { kind, name: text };
    return { kind: 'call', name: text, arguments: this.sequence(')', () => this.argument()) };
  }

  private argument(): Argument {
    const { kind, text } = this.tokens[this.position];
    if (kind !== 'name' || this.tokens[this.position + 1].text !== '=') return { value: this.binary(0) };
    this.position += 2;
    return { name: text, value: this.binary(0) };
  }

  private sequence<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.take(close)) {
      items.push(item());
      if (!this.take(',') && this.tokens[this.position].text !== close) this.fail(`"," or "${close}"`);
    }
    return items;
  }
}

/** Reads one expression. A fault, or a length or depth past the limits, is an InputError. */
export function parse(text: string): Syntax {
  if (text.length > LIMITS.formulaLength) {
    throw new InputError(
      `the expression has ${grouped(text.length)} characters; the limit is ${grouped(LIMITS.formulaLength)}.`,
    );
  }
  const syntax = new Parser(text).whole();
  for (let layer: readonly Syntax[] = [syntax], depth = 0; layer.length > 0; layer = layer.flatMap(children)) {
    if (++depth > LIMITS.formulaDepth) throw tooDeep();
  }
  return syntax;
}

/** Every name that an expression looks up, leaving out the names of functions and of arguments. */
export function namesIn(syntax: Syntax): string[] {
  return syntax.kind === 'name' ? [syntax.name] : children(syntax).flatMap(namesIn);
}

export const replaceNames = (syntax: Syntax, replace: (name: string) => Syntax): Syntax =>
  replaceNodes(syntax, (part) => (part.kind === 'name' ? replace(part.name) : undefined));

export const numberSyntax = (value: number): Syntax =>
  value < 0 ? { kind: 'negate', operand: { kind: 'number', value: -value } } : { kind: 'number', value };

/** From the root down. Where `replace` gives nothing, it is tried on the parts. */
export function replaceNodes(syntax: Syntax, replace: (part: Syntax) => Syntax | undefined): Syntax {
  const inner = (child: Syntax): Syntax => replaceNodes(child, replace);
  const replaced = replace(syntax);
  if (replaced) return replaced;
  if (syntax.kind === 'negate') return { ...syntax, operand: inner(syntax.operand) };
  if (syntax.kind === 'binary') return { ...syntax, left: inner(syntax.left), right: inner(syntax.right) };
  if (syntax.kind === 'call')
    return {
      ...syntax,
      arguments: syntax.arguments.map((argument) => ({ ...argument, value: inner(argument.value) })),
    };
  return syntax.kind === 'list' ? { ...syntax, items: syntax.items.map(inner) } : syntax;
}

/** A number as text that `parse` reads back to the same value. */
export function printNumber(value: number): string {
  return String(value).replace('Infinity', 'Inf');
}

/** Text that parses to the same tree, in one standard spelling. */
export function print(syntax: Syntax, context: number = 0): string {
  const bracket = (level: number, text: string): string => (level < context ? `(${text})` : text);
  switch (syntax.kind) {
    case 'number':
      return printNumber(syntax.value);
    case 'name':
      return syntax.name;
    case 'list':
      return `[${syntax.items.map((item) => print(item)).join(', ')}]`;
    case 'call': {
      const parts = syntax.arguments.map(({ name, value }) => (name === undefined ? '' : `${name} = `) + print(value));
      return `${syntax.name}(${parts.join(', ')})`;
    }
    case 'negate':
      return bracket(NEGATION, `-${print(syntax.operand, NEGATION)}`);
    case 'binary': {
      const { operator, left, right } = syntax;
      if (operator === '^') return bracket(POWER, `${print(left, POWER + 1)}^${print(right, NEGATION)}`);
      const level = LEVELS.findIndex((operators) => operators.includes(operator));
      return bracket(level, `${print(left, level)} ${operator} ${print(right, level + 1)}`);
    }
  }
}
