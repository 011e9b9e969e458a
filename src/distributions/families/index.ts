import type { Definition } from '../definition.ts';
import { exponential } from './exponential.ts';
import { gamma } from './gamma.ts';
import { laplace } from './laplace.ts';
import { logistic } from './logistic.ts';
import { loglogistic } from './loglogistic.ts';
import { lognormal } from './lognormal.ts';
import { normal } from './normal.ts';
import { triangular } from './triangular.ts';
import { uniform } from './uniform.ts';
import { weibull } from './weibull.ts';

/** The built-in families. Listing one here enrols it in the test battery and the reference page. */
export const FAMILIES: readonly Definition[] = [
  exponential,
  gamma,
  laplace,
  logistic,
  loglogistic,
  lognormal,
  normal,
  triangular,
  uniform,
  weibull,
];
