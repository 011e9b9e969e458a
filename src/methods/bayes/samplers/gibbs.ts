/** Metropolis within Gibbs with set steps on the parameters' own scale, as papers run it. Nothing adapts. */
import { between, FINITE_RULE } from '../../../common/entry.ts';
import { InputError } from '../../../common/errors.ts';
import { fromFree, slopeAt, toFree } from '../../../distributions/free-scale.ts';
import { log } from '../../../numeric/elementary.ts';
import { Frame } from './frame.ts';
import { type Chain, chainArguments, runChains, type Sampler, standardNormal } from './sampler.ts';

export const gibbs: Sampler = {
  name: 'gibbs',
  description: 'Metropolis within Gibbs: a normal step in each parameter in turn, rejected if it leaves the range',
  arguments: [
    {
      name: 'steps',
      description: 'their sd: one, or one for each parameter',
      rule: { type: 'list', item: between(0, Infinity), options: [] },
    },
    {
      name: 'start',
      description: 'a value for each parameter, in place of the mode',
      rule: { type: 'list', item: FINITE_RULE, options: [] },
      optional: true,
    },
    ...chainArguments(4000, 1000),
  ],
  prepare(posterior, args) {
    const { size, priors, bench } = posterior;
    const [steps, start] = [args.steps as number[], args.start as number[] | undefined];
    if ((steps.length !== 1 && steps.length !== size) || (start && start.length !== size))
      throw new InputError(
        `a list here needs a value for each of ${bench.model.parameters.map(({ name }) => name).join(', ')}.`,
      );
    const first = start?.map((value, i) => toFree(priors[i].range, value));
    const outside = first?.findIndex((z) => !Number.isFinite(z)) ?? -1;
    if (outside >= 0)
      throw new InputError(`the start of ${bench.model.parameters[outside].name} is outside its range.`);
    return runChains(posterior, args, (guess, stream, apart) => {
      const [objective, point] = [posterior.load(0), new Float64Array(size)];
      const frame = new Frame({ ...guess, centre: first ? Float64Array.from(first) : guess.centre });
      const chain: Chain = {
        point,
        value: frame.begin(point, (z) => objective(z)[0], stream, apart),
        step() {
          let accepted = 0;
          for (let i = 0; i < size; i++) {
            const [{ range }, old] = [priors[i], point[i]];
            const from = fromFree(range, old);
            const to = from + steps[i % steps.length] * standardNormal(stream);
            if (!(to > range.low && to < range.high)) continue;
            point[i] = toFree(range, to);
            const value = objective(point)[0];
            // The objective is a density on the free scale, and the step is symmetric on the natural one.
            const isTaken =
              value > -Infinity &&
              log((stream.uniform() * slopeAt(range, to)) / slopeAt(range, from)) < chain.value - value;
            if (isTaken) chain.value = value;
            else point[i] = old;
            accepted += Number(isTaken);
          }
          return accepted / size;
        },
      };
      return chain;
    });
  },
};
