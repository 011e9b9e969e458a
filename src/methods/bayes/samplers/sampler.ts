/** What a way of computing the posterior is, and the frame of those that run chains. */
import { type ArgumentSpec, type Entry, wholeNumber } from '../../../common/entry.ts';
import { InputError } from '../../../common/errors.ts';
import { LIMITS } from '../../../common/limits.ts';
import type { Resolved } from '../../../common/resolved.ts';
import { qnorm } from '../../../numeric/normal.ts';
import type { Stream } from '../../../random/stream.ts';
import type { Status } from '../../status.ts';
import type { Approximation, Posterior } from '../posterior.ts';

export type Args = Resolved['arguments'];

/** Overwritten for each sample. */
export interface Draws {
  /** A column for each parameter, on the posterior's scale. */
  readonly points: readonly Float64Array[];
  /** Minus the log-posterior at each, if it was computed. */
  readonly values?: Float64Array;
  /** For a rule of quadrature. They add up to 1. */
  readonly weights?: Float64Array;
  /** For Markov chains, which lie one after the other. */
  readonly chains?: { readonly count: number; readonly acceptance: number; readonly diverged: boolean };
  readonly looksImproper?: boolean;
}

export interface Sampler extends Entry {
  /** Set if it gives means, and no quantiles. */
  readonly meansOnly?: true;
  /** Runs once for a cell. If it does not apply there, it throws an InputError that says why. */
  readonly prepare: (posterior: Posterior, args: Args) => (stream: Stream) => Draws | Status;
}

export const drawsArgument = (usual: number): ArgumentSpec => ({
  name: 'draws',
  description: 'those that are kept, of each chain',
  rule: wholeNumber(20, LIMITS.resamples),
  default: usual,
});

export const chainArguments = (draws: number, burnIn: number): ArgumentSpec[] => [
  drawsArgument(draws),
  {
    name: 'burn_in',
    description: 'the iterations before them',
    rule: wholeNumber(0, LIMITS.resamples),
    default: burnIn,
  },
  {
    name: 'thin',
    description: 'the iterations for each that is kept',
    rule: wholeNumber(1, LIMITS.resamples),
    default: 1,
  },
  {
    name: 'chains',
    description: 'all but the first start at random points',
    rule: wholeNumber(1, 100),
    default: 1,
  },
];

export function chainLengths(args: Args): Record<'draws' | 'burnIn' | 'thin' | 'count', number> {
  const [draws, burnIn, thin, count] = [args.draws, args.burn_in, args.thin, args.chains] as number[];
  if (count * (burnIn + draws * thin) > LIMITS.iterations)
    throw new InputError(`the chains of one replicate may have ${LIMITS.iterations} iterations in all.`);
  return { draws, burnIn, thin, count };
}

export interface Chain {
  readonly point: Float64Array;
  value: number;
  diverged?: boolean;
  /** One iteration, counted from minus the burn-in. Returns its chance or share of acceptance. */
  step(iteration: number): number;
}

export const standardNormal = (stream: Stream): number => qnorm(stream.uniform());

/** `begin` loads the posterior, and starts a chain at the centre or, with `apart`, away from it. */
export function runChains(
  posterior: Posterior,
  args: Args,
  begin: (guess: Approximation, stream: Stream, apart: boolean) => Chain,
): (stream: Stream) => Draws | Status {
  const { draws, burnIn, thin, count } = chainLengths(args);
  const points = Array.from({ length: posterior.size }, () => new Float64Array(count * draws));
  const values = new Float64Array(count * draws);
  return (stream) => {
    const guess = posterior.approximate();
    if (!guess) return 'not_finite';
    const looksImproper = posterior.looksImproper(guess);
    let [accepted, diverged] = [0, 0];
    for (let c = 0, at = 0; c < count; c++) {
      const chain = begin(guess, stream, c > 0);
      if (!Number.isFinite(chain.value)) return 'not_finite';
      for (let t = -burnIn; t < 0; t++) chain.step(t);
      for (let t = 0; t < draws * thin; at++) {
        for (let k = 0; k < thin; k++) {
          accepted += chain.step(t++);
          if (chain.diverged) diverged++;
        }
        for (let i = 0; i < points.length; i++) points[i][at] = chain.point[i];
        values[at] = chain.value;
      }
    }
    const steps = count * draws * thin;
    return {
      points,
      values,
      looksImproper,
      chains: { count, acceptance: accepted / steps, diverged: diverged > steps / 100 },
    };
  };
}
