import { lazy } from '../common/cache.ts';
import { compile } from '../formula/compile/kernel.ts';
import { scalar } from '../formula/expression.ts';
import { formula } from '../formula/translate.ts';
import { type Alternative, domainOf, nameValues } from './definition.ts';
import type { Family, Parameter } from './family.ts';

/** The same family with parameter number `index` replaced: a rate for a scale, or a mean for a probability. */
export function withAlternative(family: Family, index: number, { name, domain, usual, inverse }: Alternative): Family {
  const parameters = family.parameters.with(index, { name, domain: domainOf(domain) });
  const converter = (text: string, from: readonly Parameter[]): ((theta: ArrayLike<number>) => number[]) => {
    const symbols = from.map((parameter) => scalar(parameter.name));
    const e = formula(text, nameValues(from, symbols));
    const kernel = lazy(() => compile({ scalars: symbols, values: [e] }));
    return (theta) => {
      const [own, converted] = [kernel(), [] as number[]];
      for (let k = 0; k < from.length; k++) converted[k] = own.scalars[k] = theta[k];
      own.run();
      converted[index] = own.values[0];
      return converted;
    };
  };
  const [toUsual, fromUsual] = [converter(usual, parameters), converter(inverse, family.parameters)];
  const { draw, start, mle, conflict } = family;
  return {
    ...family,
    parameters,
    law: (values) => family.law(values.with(index, formula(usual, nameValues(parameters, values)))),
    draw: draw && ((stream, theta, x) => draw(stream, toUsual(theta), x)),
    start: start && ((x) => fromUsual(start(x))),
    mle: mle && ((x) => fromUsual(mle(x))),
    conflict: conflict && ((theta) => conflict(toUsual(theta))),
  };
}
