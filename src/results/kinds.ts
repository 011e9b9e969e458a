/** What each kind of method records for one target in one replicate. */
export const FIELDS = {
  estimator: ['estimate', 'se'],
  interval: ['estimate', 'lower', 'upper'],
  test: ['statistic', 'p_value'],
  sample: ['value'],
} as const;

export type Kind = keyof typeof FIELDS;
