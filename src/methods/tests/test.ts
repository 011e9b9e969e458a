/** What all tests share: how the statistic is judged, and the form of the result. */
import { type ArgumentSpec, oneOf, wholeNumber } from '../../common/entry.ts';
import { LIMITS } from '../../common/limits.ts';
import type { Resolved } from '../../common/resolved.ts';

/** The arguments that choose a test's reference law. The first option is the default. */
export function referenceArguments(...options: ('asymptotic' | 'simulated')[]): ArgumentSpec[] {
  return [
    {
      name: 'critical',
      description: 'where the critical value comes from',
      rule: oneOf(...options),
      default: options[0],
    },
    {
      name: 'runs',
      description: 'null samples behind a simulated critical value',
      rule: wholeNumber(19, LIMITS.nullRuns),
      default: 20_000,
    },
  ];
}

/** How many null samples the test needs; undefined if it has a reference law of its own. */
export function nullRuns(args: Resolved['arguments']): number | undefined {
  return args.critical === 'simulated' ? (args.runs as number) : undefined;
}

/** Offsets of a test's fields. With a simulated critical value the runner fills in the p-value. */
export const STATISTIC = 0;
export const P_VALUE = 1;
