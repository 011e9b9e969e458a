/** Measures of Bayesian methods: each is the mean of one field over the replicates. */
import { FIELDS } from './kinds.ts';
import { type Measure, Moments } from './moments.ts';
import type { Tally } from './tallies.ts';

export class MeansTally implements Tally {
  readonly fields: readonly Moments[];

  constructor(kind: 'risk' | 'chain') {
    this.fields = FIELDS[kind].map(() => new Moments());
  }

  add(fields: Float64Array, at: number): void {
    this.fields.forEach((moments, k) => Number.isFinite(fields[at + k]) && moments.add(fields[at + k]));
  }
}

export const RISK_MEASURES: readonly Measure<MeansTally>[] = [
  {
    name: 'risk',
    description: "mean posterior risk, under the estimator's own loss",
    compute: ({ fields }) => fields[0].mean(),
  },
];

const DESCRIPTIONS: Record<(typeof FIELDS.chain)[number], string> = {
  rhat: "mean of the parameters' largest split R-hat",
  geweke: 'mean of their largest absolute Geweke statistic',
  ess: 'mean of their least effective sample size',
  acceptance: 'mean acceptance rate',
  unmixed: 'share of the replicates whose chains have not mixed',
  improper: 'share whose posterior looks improper',
  dic: 'mean deviance information criterion',
  eaic: 'mean of the expected AIC',
  ebic: 'mean of the expected BIC',
};

export const CRITERIA: readonly string[] = ['dic', 'eaic', 'ebic'];

export const CHAIN_MEASURES = FIELDS.chain.map((name, k): Measure<MeansTally> => ({
  name,
  description: DESCRIPTIONS[name],
  ...(CRITERIA.includes(name) && { optional: true }),
  compute: ({ fields }) => (fields[k].count > 0 ? fields[k].mean() : undefined),
}));
