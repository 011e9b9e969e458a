import { div } from '../formula/build.ts';
import type { Family } from './family.ts';

/** The same family with parameter number `index` replaced by its reciprocal, called `name`: a rate for a scale. */
export function withReciprocal(family: Family, index: number, name: string): Family {
  const flip = (theta: readonly number[]): number[] => theta.with(index, 1 / theta[index]);
  const { draw, start, mle, conflict } = family;
  return {
    ...family,
    parameters: family.parameters.with(index, { name, domain: family.parameters[index].domain }),
    law: (parameters) => family.law(parameters.with(index, div(1, parameters[index]))),
    draw: draw && ((stream, theta) => draw(stream, flip(theta))),
    start: start && ((x) => flip(start(x))),
    mle: mle && ((x) => flip(mle(x))),
    conflict: conflict && ((theta) => conflict(flip(theta))),
  };
}
