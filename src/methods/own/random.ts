/** A stream as the user's code sees it. */
import { distribution, distributionOf } from '../../distributions/public.ts';
import { qnorm } from '../../numeric/normal.ts';
import type { Stream } from '../../random/stream.ts';
import type { Random } from './types.ts';

/** `stream` is asked for at each use, so it can be opened only when it is needed. */
export function randomFrom(stream: () => Stream): Random & { uniform: () => number } {
  return {
    uniform: () => stream().uniform(),
    normal: (mean = 0, sd = 1) => mean + sd * qnorm(stream().uniform()),
    draw(law, count) {
      const values = new Float64Array(count);
      if (count > 0) distributionOf(typeof law === 'string' ? distribution(law) : law).draw(stream(), values);
      return values;
    },
  };
}
