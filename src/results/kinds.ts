/** What each kind of method records for one target in one replicate. */
export const FIELDS = {
  estimator: ['estimate', 'se'],
  interval: ['estimate', 'lower', 'upper'],
  test: ['statistic', 'p_value'],
  chart: [
    'run_length',
    'capped',
    'lcl',
    'ucl',
    'conditional_arl',
    'conditional_sd',
    'paths',
    'false_alarms',
    'in_control',
    'lcl_error',
    'ucl_error',
    'near_limits',
  ],
  sample: ['value'],
  risk: ['risk'],
  chain: ['rhat', 'geweke', 'ess', 'acceptance', 'unmixed', 'improper', 'dic', 'eaic', 'ebic'],
} as const;

export type Kind = keyof typeof FIELDS;
