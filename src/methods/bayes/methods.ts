/** The Bayesian estimator and intervals. All that have the same priors and sampler read one set of draws. */
import { ANY_MODEL, type ArgumentSpec, oneOf, withDefaults } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import { requireEntry } from '../../common/names.ts';
import { printResolved, type Resolved } from '../../common/resolved.ts';
import { rankQuantile } from '../../numeric/descriptive.ts';
import { LEVEL, WIDTH } from '../intervals/interval.ts';
import type { Analysis, Method } from '../method.ts';
import { targetNames } from '../targets/targets.ts';
import type { Workbench } from '../workbench.ts';
import { lindley } from './lindley.ts';
import { LOSSES } from './losses.ts';
import type { Inference, Marginal } from './marginal.ts';
import { Posterior } from './posterior.ts';
import { priorsOf } from './prior.ts';
import { sampled } from './sampled.ts';
import { LINDLEY, SAMPLERS } from './samplers/index.ts';
import type { Args } from './samplers/sampler.ts';

const PRIOR: ArgumentSpec = {
  name: 'prior',
  description: 'where the spec has several sets',
  rule: { type: 'prior' },
  optional: true,
};

const SAMPLER: ArgumentSpec = {
  name: 'sampler',
  description: "the spec's `sampler` replaces the default",
  rule: { type: 'call', what: 'sampler', entries: [...SAMPLERS, LINDLEY] },
  default: { name: 'auto', arguments: {} },
};

const LOSS: ArgumentSpec = {
  name: 'loss',
  description: 'whose posterior mean the estimate minimises',
  rule: { type: 'call', what: 'loss', entries: LOSSES },
  default: { name: 'squared', arguments: {} },
};

/** `needsQuantiles` names what does. */
function inferenceOf(bench: Workbench, { prior, sampler }: Args, needsQuantiles?: string): () => Inference {
  const call = sampler as Resolved;
  const entry = SAMPLERS.find(({ name }) => name === call.name);
  if (needsQuantiles && (entry?.meansOnly ?? !entry))
    throw new InputError(`${needsQuantiles} needs draws, and ${call.name} gives only means.`);
  return bench.shared(`posterior ${JSON.stringify(prior)} ${printResolved(call)}`, () => {
    const posterior = new Posterior(bench, priorsOf(bench, prior as Resolved | undefined));
    return entry ? sampled(posterior, entry, withDefaults(entry, call)) : lindley(posterior);
  });
}

/** The arguments that name a posterior, as a call holds them. */
function chainOf({ prior, sampler }: Args): NonNullable<Analysis['companions']> {
  return (sampler as Resolved).name === LINDLEY.name
    ? []
    : [{ kind: 'chain', call: { name: 'chain', arguments: { prior, sampler } } }];
}

function eachTarget(
  bench: Workbench,
  infer: () => Inference,
  write: (marginal: Marginal, t: number, out: Float64Array, at: number) => void,
): Analysis {
  return {
    targets: targetNames(bench),
    run(out, at) {
      const { status, marginals = [] } = infer();
      marginals.forEach((marginal, t) => Number.isNaN(marginal.mean) || write(marginal, t, out, at));
      return status;
    },
  };
}

function decisionsOf(
  bench: Workbench,
  args: Args,
): { infer: () => Inference; decided: () => readonly (readonly number[])[] } {
  const call = args.loss as Resolved;
  const loss = requireEntry('loss', call.name, LOSSES);
  const [infer, own] = [inferenceOf(bench, args, loss.needsQuantiles && `${loss.name} loss`), withDefaults(loss, call)];
  const decide = (): (readonly number[])[] => infer().marginals?.map((marginal) => loss.decide(marginal, own)) ?? [];
  return { infer, decided: bench.shared(`decisions ${JSON.stringify(args)}`, () => decide) };
}

export const bayes: Method = {
  name: 'bayes',
  description: "The Bayes estimate under a loss, with the posterior's sd as its standard error",
  arguments: [LOSS, PRIOR, SAMPLER],
  takes: ANY_MODEL,
  prepare(bench, args) {
    const { infer, decided } = decisionsOf(bench, args);
    const analysis = eachTarget(bench, infer, ({ variance }, t, out, at) => {
      out[at + 2 * t] = decided()[t][0];
      out[at + 2 * t + 1] = Math.sqrt(variance);
    });
    return { ...analysis, companions: [{ kind: 'risk', call: { name: 'risk', arguments: args } }, ...chainOf(args)] };
  },
};

/** Its estimator reports the status. */
export const risk: Method = {
  ...bayes,
  name: 'risk',
  prepare(bench, args) {
    const { infer, decided } = decisionsOf(bench, args);
    const { targets, run } = eachTarget(bench, infer, (_, t, out, at) => (out[at + t] = decided()[t][1]));
    return { targets, run: (out, at) => (run(out, at), 'ok') };
  },
};

export const chain: Method = {
  name: 'chain',
  description: '',
  arguments: [PRIOR, SAMPLER, { name: 'criteria', description: '', rule: oneOf('yes'), optional: true }],
  takes: ANY_MODEL,
  prepare(bench, args) {
    const infer = inferenceOf(bench, args);
    return {
      targets: [''],
      run(out, at) {
        const { diagnostics = [], criteria } = infer();
        out.set([...diagnostics, ...(args.criteria && criteria ? criteria() : [])], at);
        return 'ok';
      },
    };
  },
};

function interval(
  name: string,
  description: string,
  limits: (sorted: Float64Array, level: number) => readonly number[],
): Method {
  return {
    name,
    description,
    arguments: [LEVEL, PRIOR, SAMPLER],
    takes: ANY_MODEL,
    prepare: (bench, args) => ({
      ...eachTarget(bench, inferenceOf(bench, args, name), ({ mean, sorted }, t, out, at) =>
        out.set([mean, ...limits(sorted(), args.level as number)], at + WIDTH * t),
      ),
      companions: chainOf(args),
    }),
  };
}

export const credible = interval('credible', 'Equal tails of the posterior', (sorted, level) =>
  [1 - level, 1 + level].map((p) => rankQuantile(sorted, p / 2)),
);

export const hpd = interval(
  'hpd',
  'The shortest interval that holds that share of the draws (Chen and Shao 1999)',
  (sorted, level) => {
    const span = Math.min(sorted.length - 1, Math.floor(level * sorted.length + 1e-9));
    let best = 0;
    for (let k = 1; k + span < sorted.length; k++)
      if (sorted[k + span] - sorted[k] < sorted[best + span] - sorted[best]) best = k;
    return [sorted[best], sorted[best + span]];
  },
);
