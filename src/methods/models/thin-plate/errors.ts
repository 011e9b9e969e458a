/** What the fit needs of a symmetric law of errors. All of it comes from the law's density. */
import type { ArgumentSpec } from '../../../common/entry.ts';
import { InputError } from '../../../common/errors.ts';
import type { Distribution } from '../../../distributions/distribution.ts';
import { kernelsOf, runKernel } from '../../../distributions/kernels.ts';
import { neg } from '../../../formula/build.ts';
import { derivative } from '../../../formula/differentiate.ts';
import { guardUnderflow } from '../../../formula/underflow.ts';
import { baseKernel } from '../../row-laws.ts';

export const ERRORS: ArgumentSpec = {
  name: 'errors',
  description: 'their law, such as student_t(df = 4), logistic or power_exponential(kappa = 0.5)',
  rule: { type: 'law' },
  default: { name: 'normal', arguments: { mean: 0, sd: 1 } },
};

export interface Errors {
  /** Minus the slope of the log-density. The result is overwritten by the next call. */
  readonly pull: (z: Float64Array) => Float64Array;
  readonly logLikelihood: (z: Float64Array) => number;
  /** The information about a location, and about the logarithm of a scale. */
  readonly location: number;
  readonly scale: number;
  /** NaN if it does not exist. */
  readonly variance: number;
}

export function errorsOf(law: Distribution): Errors {
  const { family, theta, support } = law;
  const [left, right] = [-1, 1].map((side) => law.logs([0.3 * side, 2 * side]).logPdf);
  if (
    support.low > -Infinity ||
    support.high < Infinity ||
    !left.every((value, k) => Math.abs(value - right[k]) < 1e-9)
  )
    throw new InputError(
      `the errors need a law on the whole line that is symmetric about 0, unlike this ${family.name}.`,
    );
  const kernel = baseKernel(family, 'pull', (x) => [neg(derivative(guardUnderflow(kernelsOf(family).law.logPdf), x))]);
  const pull = (z: Float64Array): Float64Array => {
    const [values] = runKernel(kernel, theta, [z], z.length);
    // The density may have a cusp at 0.
    for (let k = 0; k < z.length; k++) if (z[k] === 0) values[k] = 0;
    return values;
  };
  const meanSquare = (of: (z: number, pulled: number) => number): number =>
    law.mean((z) => {
      const value = of(z, pull(Float64Array.of(z))[0]);
      return value * value;
    });
  const [location, scale] = [meanSquare((_, pulled) => pulled), meanSquare((z, pulled) => z * pulled - 1)];
  if (!(location + scale < Infinity)) throw new InputError(`this ${family.name} has no finite information.`);
  const logLikelihood = (z: Float64Array): number => law.logs(z).logPdf.reduce((sum, value) => sum + value);
  return { pull, logLikelihood, location, scale, variance: meanSquare((z) => z) };
}
