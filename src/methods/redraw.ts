/** A spec's `data.redraw`: the condition on which a sample is thrown away and drawn again. */
import { InputError } from '../common/errors.ts';
import { requireEntry } from '../common/names.ts';
import { div, ifLess, ONE, total, ZERO } from '../formula/build.ts';
import { bindArguments } from '../formula/calls.ts';
import { compile } from '../formula/compile/kernel.ts';
import { column, type Expr, scalar } from '../formula/expression.ts';
import { branch } from '../formula/functions.ts';
import { type Call, parse, print, type Syntax } from '../formula/syntax.ts';
import { scopeOf, translate } from '../formula/translate.ts';
import type { Sample } from '../sampling/sample.ts';
import { fitBy } from './estimators/estimator.ts';
import { ESTIMATORS } from './estimators/index.ts';
import type { Workbench } from './workbench.ts';

const X = column('x');
const [EVENTS, CENSORED] = [scalar('events'), scalar('censored')];

/** The names that a rule has beside the factors. */
export const REDRAW_NAMES = ['x', 'events', 'censored'];

/** Whether the rule looks at a fit, so that the samples depend on the model. */
export const usesFit = (rule: string): boolean => /\bfailed\(/i.test(rule);

/** A function that says whether the current sample is to be thrown away. `benchOf` gives the bench that `failed` fits on. */
export function redrawRule(text: string, sample: Sample, benchOf: () => Workbench): () => boolean {
  const flags = new Map<Expr, () => boolean>();
  const only = (call: Call): Syntax => {
    const argument = bindArguments(call, ['of'], 1).get('of');
    if (!argument) throw new InputError(`${print(call)} lacks its argument.`);
    return argument;
  };
  const sumOf = (term: Expr): Expr => ifLess(0, EVENTS, total(term), 0);
  const inner = (call: Call): Expr => translate(only(call), scopeOf([['x', X]]));
  const functions: Record<string, (call: Call) => Expr> = {
    count: (call) => sumOf(branch(inner(call), ONE, ZERO)),
    sum: (call) => sumOf(inner(call)),
    mean: (call) => div(sumOf(inner(call)), EVENTS),
    failed(call) {
      const estimator = requireEntry('estimator', print(only(call)), ESTIMATORS);
      const fitted = fitBy(benchOf(), estimator);
      const flag = scalar(`failed ${estimator.name}`);
      flags.set(flag, () => fitted().status !== 'ok');
      return flag;
    },
  };
  const scope = {
    ...scopeOf(Object.entries({ events: EVENTS, censored: CENSORED })),
    functions: Object.keys(functions),
    call: (call: Call) => functions[call.name](call),
  };
  const rule = translate(parse(text), scope);
  const kernel = compile({ scalars: [EVENTS, CENSORED, ...flags.keys()], inputs: [X], values: [rule] });
  const tests = [...flags.values()];
  return () => {
    kernel.scalars.set([sample.events, sample.size - sample.events, ...tests.map((test) => Number(test()))]);
    kernel.load([sample.values], Math.max(1, sample.events));
    kernel.run();
    return kernel.values[0] !== 0;
  };
}
