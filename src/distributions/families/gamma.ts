import { meanAndSd } from '../../numeric/descriptive.ts';
import { standardGamma } from '../../random/variates.ts';
import { type Definition, reciprocal } from '../definition.ts';

export const gamma: Definition = {
  name: 'gamma',
  description: 'Gamma, with mean shape * scale',
  parameters: { shape: 'positive', scale: 'positive' },
  defaults: { scale: 1 },
  alternatives: reciprocal('scale', 'rate'),
  support: 'positive',
  cdf: 'pgamma(x / scale, shape)',
  draw(stream, theta, x) {
    for (let k = 0; k < x.length; k++) x[k] = theta[1] * standardGamma(stream, theta[0]);
  },
  start(x) {
    const [mean, sd] = meanAndSd(x);
    return [(mean / sd) * (mean / sd), sd * (sd / mean)];
  },
};
