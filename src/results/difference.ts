/** Whether two Monte Carlo estimates of one measure differ by more than chance. */
import { log } from '../numeric/elementary.ts';
import { qnorm } from '../numeric/normal.ts';
import { asin } from '../numeric/trigonometric.ts';

/** The chance that a whole table of right numbers has any cell flagged. */
export const FALSE_ALARM = 0.01;

/** By Bonferroni's bound, which holds however the cells depend on each other. */
export const differenceLimit = (cells: number): number => -qnorm(FALSE_ALARM / (2 * Math.max(1, cells)));

export const RATES: readonly string[] = [
  'coverage',
  'noncoverage_left',
  'noncoverage_right',
  'be_coverage',
  'rejection',
];
export const SPREADS: readonly string[] = [
  'variance',
  'sd',
  'mse',
  'rmse',
  'mae',
  'model_se',
  'ci_length',
  'arl',
  'sdrl',
  'lcl_sd',
  'ucl_sd',
  'false_alarm_rate',
];

export interface Estimate {
  readonly value: number;
  readonly mcse: number;
  readonly used: number;
}

/**
 * How many combined standard errors `other` lies above `own`. Rates are compared on the arcsine scale, where the error
 * does not vanish at 0 and 1, and spreads on the log scale, where their errors are less skewed.
 */
export function standardDifference(measure: string, own: Estimate, other: Estimate): number {
  if (own.value === other.value) return 0;
  if (RATES.includes(measure)) {
    // Anscombe's form, with 3/8 added to each count.
    const angle = ({ value, used }: Estimate): number =>
      2 * asin(Math.sqrt((Math.min(1, Math.max(0, value)) * used + 0.375) / (used + 0.75)));
    // What an error has beyond the binomial one, as from a simulated critical value.
    const inflation = ({ value, mcse, used }: Estimate): number =>
      value > 0 && value < 1 ? Math.max(1, (mcse * mcse * used) / (value * (1 - value))) : 1;
    // The added counts pull the smaller run further towards 1/2, which must not turn the difference round.
    const side = Math.sign(other.value - own.value);
    const gap = side * Math.max(0, side * (angle(other) - angle(own)));
    return gap / Math.sqrt(inflation(own) / own.used + inflation(other) / other.used);
  }
  const logarithmic = SPREADS.includes(measure) && own.value > 0 && other.value > 0;
  const [a, b] = [own, other].map(({ value, mcse }) => (logarithmic ? mcse / value : mcse));
  const gap = logarithmic ? log(other.value / own.value) : other.value - own.value;
  return gap / Math.max(Math.sqrt(a * a + b * b), 1e-12 * (logarithmic ? 1 : Math.abs(own.value)));
}

/** What a run of `replications` would report if it found `value`, judged by the spread of our own `planned` replications. */
export function imputed(
  measure: string,
  own: Estimate,
  planned: number,
  value: number,
  replications: number,
): Estimate {
  const used = (own.used * replications) / planned;
  const growth = Math.sqrt(planned / replications);
  if (RATES.includes(measure)) return { value, used, mcse: 0 };
  return {
    value,
    used,
    mcse: growth * own.mcse * (SPREADS.includes(measure) && own.value > 0 && value > 0 ? value / own.value : 1),
  };
}
