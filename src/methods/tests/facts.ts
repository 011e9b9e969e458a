/** What theory says of a test in one cell, with no simulation: critical values and asymptotic power. */
import { lazy } from '../../common/cache.ts';
import { noncentralSurvival } from '../../numeric/quadratic-forms.ts';
import { findRoot } from '../../numeric/roots.ts';
import type { TestFacts } from '../method.ts';
import { type Bench, Workbench } from '../workbench.ts';
import type { ReferenceLaw, Statistic, Tail } from './statistic.ts';

/** This many evenly spaced quantiles stand in for the generating law. A cell's probability is then right to 1e-6. */
const IDEAL_SIZE = 1_000_000;

/** The t at which a continuous law's survival function is p. */
export function upperQuantile({ survival }: ReferenceLaw, p: number): number {
  const excess = (t: number): number => survival(t) / p - 1;
  let [low, high] = [0, 1];
  while (excess(high) > 0 && high < 1e300) [low, high] = [high, 2 * high];
  while (excess(low) < 0 && low > -1e300) [low, high] = [2 * low - 1, low];
  return findRoot(excess, low, excess(low), high, excess(high), 1e-12);
}

function criticalValues(law: ReferenceLaw, alpha: number, tail: Tail): TestFacts {
  if (!law.values)
    return { critical: upperQuantile(law, tail === 'lower' ? 1 - alpha : tail === 'both' ? alpha / 2 : alpha) };
  const values = Array.from(law.values);
  const [chance, inwards] = tail === 'lower' ? [law.cdf ?? law.survival, values.toReversed()] : [law.survival, values];
  const first = inwards.findIndex((t) => chance(t) <= (tail === 'both' ? alpha / 2 : alpha));
  return { critical: inwards.at(first < 0 ? -1 : Math.max(0, first - 1)), firstRejected: inwards[first] ?? NaN };
}

/** The statistic of a sample with no noise, scaled to the cell's size. */
function noncentralityOf(bench: Bench, statisticOn: (other: Bench) => Statistic): number | undefined {
  const lifetime =
    bench instanceof Workbench &&
    !bench.censored &&
    !bench.options.design?.population &&
    bench.options.design?.lifetime;
  if (!lifetime) return undefined;
  const ideal = bench.another(IDEAL_SIZE);
  const { compute } = statisticOn(ideal);
  ideal.sample.values.set(lifetime.quantiles(ideal.sample.values.map((_, k) => (k + 0.5) / IDEAL_SIZE)));
  const value = compute();
  return typeof value === 'number' ? (value * bench.sample.size) / IDEAL_SIZE : NaN;
}

export function factsOf(
  bench: Bench,
  law: ReferenceLaw,
  tail: Tail,
  statisticOn?: (other: Bench) => Statistic,
): (alpha: number, withPower: boolean) => TestFacts {
  const shift = lazy(() => statisticOn && noncentralityOf(bench, statisticOn));
  return (alpha, withPower) => {
    if (law.varies) return {};
    const values = criticalValues(law, alpha, tail);
    const noncentrality = withPower && law.df !== undefined && tail === 'upper' ? shift() : undefined;
    if (noncentrality === undefined) return values;
    const power =
      noncentrality >= 0 ? noncentralSurvival(values.critical as number, law.df as number, noncentrality) : NaN;
    return { ...values, noncentrality, power };
  };
}
