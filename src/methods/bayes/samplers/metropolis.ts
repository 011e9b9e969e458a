/**
 * Adaptive Metropolis (Haario, Saksman and Tamminen 2001). Each iteration is at random a step of a random walk, or an
 * independent draw from a t law with 4 degrees of freedom. Both adapt during the burn-in only, so the chain that is kept is a plain one.
 */
import { exp, log } from '../../../numeric/elementary.ts';
import { dot } from '../../../numeric/linear-algebra.ts';
import type { Objective } from '../../../numeric/newton.ts';
import type { Stream } from '../../../random/stream.ts';
import { adaptations, Frame } from './frame.ts';
import { type Chain, chainArguments, runChains, type Sampler, standardNormal } from './sampler.ts';

const DF = 4;

export class Metropolis implements Chain {
  readonly point: Float64Array;
  value: number;
  private readonly objective: Objective;
  private readonly frame: Frame;
  private readonly stream: Stream;
  private readonly stops: readonly number[];
  /** The point in the frame's coordinates, and a proposal in both. */
  private readonly here: Float64Array;
  private readonly there: Float64Array;
  private readonly trial: Float64Array;
  private scale: number;
  private jumpShare = 0.5;
  /** Since the frame was last adapted: walks, jumps, accepted jumps, and all that were accepted. */
  private readonly counts = new Float64Array(4);

  constructor(objective: Objective, frame: Frame, stream: Stream, apart: boolean, burnIn: number) {
    [this.objective, this.frame, this.stream, this.stops] = [objective, frame, stream, adaptations(burnIn)];
    [this.point, this.here, this.there, this.trial] = [0, 1, 2, 3].map(() => new Float64Array(frame.size));
    this.scale = 2.38 / Math.sqrt(frame.size);
    this.value = frame.begin(this.point, (point) => objective(point)[0], stream, apart);
    frame.fromPoint(this.point, this.here);
  }

  step(iteration: number): number {
    const { here, there, trial, stream, point } = this;
    const size = here.length;
    const jumps = stream.uniform() < this.jumpShare;
    let gain = 0;
    if (jumps) {
      const stretch = Math.sqrt(-2 / log(stream.uniform() * stream.uniform()));
      for (let i = 0; i < size; i++) there[i] = stretch * standardNormal(stream);
      gain = ((DF + size) / 2) * log((DF + dot(there, there)) / (DF + dot(here, here)));
    } else for (let i = 0; i < size; i++) there[i] = here[i] + this.scale * standardNormal(stream);
    const value = this.objective(this.frame.toPoint(there, trial))[0];
    gain += this.value - value;
    // A rejected proposal leaves the chain where it is, and that counts as a draw.
    const accepted = value > -Infinity && (gain >= 0 || log(stream.uniform()) < gain);
    if (accepted) {
      this.value = value;
      for (let i = 0; i < size; i++) {
        here[i] = there[i];
        point[i] = trial[i];
      }
    }
    if (iteration < 0) this.tune(iteration, jumps, Number(accepted));
    return Number(accepted);
  }

  private tune(iteration: number, jumps: boolean, accepted: number): void {
    const { counts, frame } = this;
    counts[Number(jumps)]++;
    counts[3] += accepted;
    if (jumps) counts[2] += accepted;
    else this.scale *= exp((accepted - (0.234 + 0.2 / frame.size)) / Math.sqrt(4 + counts[0]));
    frame.see(this.point);
    if (iteration === -1) this.jumpShare = Math.min(0.9, Math.max(0.1, (2 * counts[2] + 1) / (counts[1] + 2)));
    if (!this.stops.includes(iteration)) return;
    frame.adapt(counts[3] / 3);
    frame.fromPoint(this.point, this.here);
    counts.fill(0);
  }
}

export const metropolis: Sampler = {
  name: 'metropolis',
  description: 'Adaptive Metropolis, which mixes a random walk with independent proposals; it needs no tuning',
  arguments: chainArguments(4000, 1000),
  prepare: (posterior, args) =>
    runChains(
      posterior,
      args,
      (guess, stream, apart) =>
        new Metropolis(posterior.load(0), new Frame(guess), stream, apart, args.burn_in as number),
    ),
};
