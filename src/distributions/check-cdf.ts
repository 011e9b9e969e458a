/** Traces a typed cdf over its whole support, to find a point where it is not one. */
import { brief } from '../common/text.ts';
import { expm1, log } from '../numeric/elementary.ts';
import type { Distribution } from './distribution.ts';
import { fromMagnitude } from './free-scale.ts';
import { kernelsOf, runKernel } from './kernels.ts';

/** Rounding in a formula may move a probability by this much. */
const SLACK = 1e-9;
/** The grid is refined until the cdf rises by no more than this between neighbours. */
const RISE = 0.002;

interface Point {
  readonly y: number;
  readonly x: number;
  readonly cdf: number;
}

/** The cdf on a grid that reaches from 1e-300 to 1e300 and is dense where the mass is. */
function trace(distribution: Distribution, cdfAt: (x: Float64Array) => Float64Array): Point[] {
  const { support } = distribution;
  const place = (y: number): number => fromMagnitude(support, y);
  const at = (ys: number[]): Point[] => {
    const x = Float64Array.from(ys, place);
    const cdf = cdfAt(x);
    return ys.map((y, k) => ({ y, x: x[k], cdf: cdf[k] }));
  };
  const coarse = Array.from(
    { length: 401 },
    (_, k) => Math.sign(k - 200) * expm1((Math.abs(k - 200) * log(691)) / 200),
  );
  let points = at(coarse).filter(({ x }) => x > support.low && x < support.high);
  for (let pass = 0; pass < 70 && points.length < 5000; pass++) {
    const middles = points.slice(1).flatMap((b, k) => {
      const a = points[k];
      const y = (a.y + b.y) / 2;
      const steep = Math.abs(b.cdf - a.cdf) > RISE && Math.min(a.cdf, b.cdf) < 1 && Math.max(a.cdf, b.cdf) > 0;
      return steep && place(y) > a.x && place(y) < b.x ? [y] : [];
    });
    if (middles.length === 0) break;
    points = [...points, ...at(middles)].toSorted((a, b) => a.y - b.y);
  }
  return points;
}

export function cdfFault(distribution: Distribution): string | undefined {
  const { family, theta, support } = distribution;
  const cdfAt = (x: Float64Array): Float64Array =>
    runKernel(kernelsOf(family).cdf(), theta, [x], x.length)[0].slice(0, x.length);
  // Messages speak of the function that the user typed.
  const key = family.typed?.[0];
  const survival = key === 'survival';
  const name = survival ? 'the survival function' : key === 'cdf' ? 'the cdf' : `the cdf that the ${key} gives`;
  const shown = (cdf: number): string => brief(survival ? 1 - cdf : cdf);
  const where = ({ x, cdf }: Point): string => `${shown(cdf)} at x = ${brief(x)}`;
  const course = `It must ${survival ? 'fall from 1 to 0' : 'rise from 0 to 1'} over the support`;

  // A formula may overflow once the cdf has reached its limit; what lies beyond is left out.
  const all = trace(distribution, cdfAt);
  const first = all.findIndex(({ cdf }) => Number.isFinite(cdf));
  const last = all.findLastIndex(({ cdf }) => Number.isFinite(cdf));
  const undefinedAt = ({ x }: Point): string => `${name} is not a number at x = ${brief(x)}. Check the support.`;
  if (first < 0) return undefinedAt(all[all.length >> 1]);
  const points = all.slice(first, last + 1);
  const nearestMiddle = (found: Point[]): Point | undefined =>
    found.toSorted((a, b) => Math.abs(a.y) - Math.abs(b.y))[0];
  const outside = nearestMiddle(points.filter(({ cdf }) => cdf < -SLACK || cdf > 1 + SLACK));
  if (outside) return `${name} is ${where(outside)}. ${course}.`;

  let peak = points[0];
  let drop = { from: peak, to: peak };
  for (const [k, point] of points.entries()) {
    if (Number.isNaN(point.cdf) && peak.cdf > SLACK && peak.cdf < 1 - SLACK) return undefinedAt(point);
    if (point.cdf >= peak.cdf) peak = point;
    else if (peak.cdf - point.cdf > drop.from.cdf - drop.to.cdf + SLACK) drop = { from: peak, to: point };
    const before = points[k - 1];
    const interior = Math.abs(point.y) < 25 || (support.high === Infinity && point.y > 0);
    if (before && interior && point.cdf - before.cdf > RISE && points.length < 5000) {
      return `${name} jumps from ${shown(before.cdf)} to ${where(point)}. It must be continuous.`;
    }
  }
  if (drop.from !== drop.to)
    return `${name} is not monotone: it goes from ${where(drop.from)} to ${where(drop.to)}. ${course}.`;

  const ends = cdfAt(Float64Array.of(support.low, support.high));
  for (const [limit, point] of [points[0], points[points.length - 1]].entries()) {
    const reached = Math.abs(point.cdf - limit) < SLACK || Math.abs(ends[limit] - limit) < SLACK;
    const beyond = all[limit === 0 ? first - 1 : last + 1];
    // An overflow comes well after the limit is reached; a formula that ends right at its limit has the wrong support.
    const settled = Math.abs((points.at(limit === 0 ? 1 : -2) ?? point).cdf - limit) < SLACK;
    if (beyond && Math.abs(beyond.y) < 25 && !settled) return undefinedAt(beyond);
    if (reached) continue;
    const end = brief(limit === 0 ? support.low : support.high).replace('Infinity', 'Inf');
    return `${name} does not reach ${shown(limit)} as x goes to ${end}: it is ${where(point)}. ${course}.`;
  }
  return undefined;
}
