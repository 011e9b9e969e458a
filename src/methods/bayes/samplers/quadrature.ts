/** Posterior means with no noise: the trapezoid rule in t, where each standardised coordinate is a multiple of sinh(t). */
import { wholeNumber } from '../../../common/entry.ts';
import { InputError } from '../../../common/errors.ts';
import { exp } from '../../../numeric/elementary.ts';
import { sinh } from '../../../numeric/trigonometric.ts';
import { Frame } from './frame.ts';
import type { Sampler } from './sampler.ts';

/** The rule reaches 2 sinh(3) = 20 standard errors out. */
const [SCALE, REACH] = [2, 3];
const MOST_PARAMETERS = 3;

export const quadrature: Sampler = {
  name: 'quadrature',
  description: `A grid about the mode, for up to ${MOST_PARAMETERS} parameters; it gives means, and no quantiles`,
  arguments: [{ name: 'nodes', description: 'for each parameter', rule: wholeNumber(9, 150), default: 25 }],
  meansOnly: true,
  prepare(posterior, args) {
    const { size, bench } = posterior;
    if (size > MOST_PARAMETERS || bench.model.movingSupport || !bench.model.family.smooth)
      throw new InputError(
        `quadrature needs a smooth likelihood of ${MOST_PARAMETERS} parameters at most. Use metropolis.`,
      );
    const nodes = args.nodes as number;
    const offsets = Float64Array.from({ length: nodes }, (_, k) => sinh(REACH * ((2 * k) / (nodes - 1) - 1)));
    const count = posterior.priors.reduce((product) => product * nodes, 1);
    const [values, weights, ...points] = Array.from({ length: size + 2 }, () => new Float64Array(count));
    const [w, point] = [new Float64Array(size), new Float64Array(size)];
    return () => {
      const guess = posterior.approximate();
      if (!guess?.isMode) return guess ? 'no_convergence' : 'not_finite';
      const looksImproper = posterior.looksImproper(guess);
      const [frame, objective] = [new Frame(guess), posterior.load(0)];
      const least = objective(guess.centre)[0];
      let total = 0;
      for (let k = 0; k < count; k++) {
        let stretch = 1;
        for (let i = 0, rest = k; i < size; i++, rest = Math.floor(rest / nodes)) {
          const offset = offsets[rest % nodes];
          w[i] = SCALE * offset;
          stretch *= 1 + offset * offset;
        }
        values[k] = objective(frame.toPoint(w, point))[0];
        total += weights[k] = Math.sqrt(stretch) * exp(least - values[k]) || 0;
        for (let i = 0; i < size; i++) points[i][k] = point[i];
      }
      for (let k = 0; k < count; k++) weights[k] /= total;
      return { points, values, weights, looksImproper };
    };
  },
};
