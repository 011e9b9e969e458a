import { runningIntegrals } from '../numeric/running-integral.ts';
import { peaks, sumsAbove, sumsBelow } from '../numeric/series.ts';

/**
 * The ways to reduce a formula over a variable of its own, up to or from a limit. A `peak` is only a constant to scale
 * terms by: it must cancel from the result, and has no derivative.
 */
export const REDUCTIONS = { integral: runningIntegrals, sumBelow: sumsBelow, sumAbove: sumsAbove, peak: peaks };

export type Reduction = keyof typeof REDUCTIONS;
