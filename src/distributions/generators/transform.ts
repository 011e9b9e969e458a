/** Generators that transform the variable. In their formulas, y is the base's variable and x the new one. */
import { InputError } from '../../common/errors.ts';
import { add, mul } from '../../formula/build.ts';
import { derivative } from '../../formula/differentiate.ts';
import { constant, type Expr } from '../../formula/expression.ts';
import { expOf, logOf, stabilise } from '../../formula/stabilise.ts';
import { formula } from '../../formula/translate.ts';
import type { Signature } from '../definition.ts';
import { supportOf } from '../derive.ts';
import { type Generator, symbolicLaw, wrap } from '../generator.ts';
import { logsAt } from '../law.ts';

interface Transform extends Omit<Signature, 'parameters'>, Partial<Pick<Signature, 'parameters'>> {
  readonly x: string;
  readonly y: string;
  /** The least y that it takes (0 or -Infinity), and the x that this and y = Infinity go to. */
  readonly least: number;
  readonly images: readonly [number, number];
}

function transformed(transform: Transform): Generator {
  const signature = { parameters: {}, ...transform };
  const { least, images } = transform;
  const falling = images[0] > images[1];
  return {
    ...signature,
    bases: ['base'],
    formula: `x = ${transform.x}`,
    apply([base]) {
      if (base.counts || symbolicLaw(base).lower.low < least) {
        throw new InputError(
          `${transform.name} needs a continuous${least === 0 ? ', positive' : ''} base, which ${base.name} is not.`,
        );
      }
      return wrap(signature, base, (inner, own) => {
        const image = (y: Expr): Expr => {
          const end = y.op === 'constant' ? [least, Infinity].indexOf(y.value) : -1;
          return end < 0 ? stabilise(formula(transform.x, { y, ...own })) : constant(images[end]);
        };
        const support = falling
          ? supportOf(image(inner.upper), image(inner.lower))
          : supportOf(image(inner.lower), image(inner.upper));
        const y = stabilise(formula(transform.y, { x: support.x, ...own }));
        const logs = logsAt(inner, y);
        const logPdf = stabilise(add(logs.logPdf, logOf(stabilise(mul(falling ? -1 : 1, derivative(y, support.x))))));
        const [logCdf, logSurvival] = falling ? [logs.logSurvival, logs.logCdf] : [logs.logCdf, logs.logSurvival];
        return { ...support, logPdf, logCdf, logSurvival, cdf: expOf(logCdf) };
      });
    },
  };
}

export const TRANSFORMS: readonly Generator[] = [
  transformed({
    name: 'location_scale',
    description: 'Shifted and stretched',
    parameters: { location: 'real', scale: 'positive' },
    defaults: { location: 0, scale: 1 },
    x: 'location + scale * y',
    y: '(x - location) / scale',
    least: -Infinity,
    images: [-Infinity, Infinity],
  }),
  transformed({
    name: 'power',
    description: 'Power transform: the cdf is G(x^power)',
    parameters: { power: 'positive' },
    x: 'y^(1 / power)',
    y: 'x^power',
    least: 0,
    images: [0, Infinity],
  }),
  transformed({
    name: 'inverse',
    description: 'The reciprocal',
    x: '1 / y',
    y: '1 / x',
    least: 0,
    images: [Infinity, 0],
  }),
  transformed({
    name: 'log',
    description: 'The logarithm, as in log-Weibull',
    x: 'log(y)',
    y: 'exp(x)',
    least: 0,
    images: [-Infinity, Infinity],
  }),
  transformed({
    name: 'exp',
    description: 'The exponential, as in log-normal',
    x: 'exp(y)',
    y: 'log(x)',
    least: -Infinity,
    images: [0, Infinity],
  }),
  transformed({
    name: 'unit',
    description: 'To (0, 1), as in unit Weibull',
    x: 'exp(-y)',
    y: '-log(x)',
    least: 0,
    images: [1, 0],
  }),
  transformed({
    name: 'unit_ratio',
    description: 'To (0, 1), with y as the odds',
    x: 'y / (1 + y)',
    y: 'x / (1 - x)',
    least: 0,
    images: [0, 1],
  }),
];
