/** How a method ended on one sample. Anything but `ok` is counted by name. Results store the names and checkpoints the order, so add at the end. */
export const STATUSES = {
  ok: 'the method gave its result',
  boundary: 'the fit ran to a bound or to the edge of the parameter space; targets that stay finite there are used',
  ridge: 'the optimum is a curve, not a point; targets that are constant along it are used',
  no_convergence: 'no point was found that meets the optimality conditions',
  not_finite: 'the criterion or the statistic is not a finite number on this sample',
  outside_support: "a value lies outside the model's support, or has rounded to one of its ends",
  singular_information: 'the information matrix cannot be computed or inverted at the estimate',
  no_solution: 'the estimating equations have no solution on this sample',
  no_failures: 'every unit was censored at the same side, or the method needs more failures than were seen',
  few_resamples: 'over half of the resamples gave no estimate',
  redraw_limit: 'the redraw rule threw away every draw of this replicate',
  error: 'your own code threw, or returned something that cannot be used',
  time_limit: 'your own code did not return within the time limit',
  empty_cell: 'a cell of the test has no failure, or no probability, so the statistic is undefined',
  capped: 'a run reached its cap with no signal, so the ARL is a lower bound',
  false_alarm: 'the chart signalled before the change, so there is no run length',
  lost_fits: 'some subgroups could not be fitted; they gave no signal, and have no part in the limits',
  unmixed:
    'a chain has a split R-hat over 1.1, under 50 effective draws, or over 1% of divergent paths; its estimates are used',
  improper: 'the posterior does not die out in some direction, so its estimates depend on the length of the chain',
} as const;

export type Status = keyof typeof STATUSES;

export const STATUS_NAMES = Object.keys(STATUSES) as Status[];
