/** The root of f between a and b, where f has the values fa and fb of opposite sign. NaN if f is NaN on the way. */
export function findRoot(
  f: (x: number) => number,
  a: number,
  fa: number,
  b: number,
  fb: number,
  tolerance: number,
): number {
  // False position, with the Anderson-Bjorck shrinking of an end that stays put.
  let [kept, atKept, last, atLast] = [a, fa, b, fb];
  for (let step = 0; step < 200 && Math.abs(atLast) > tolerance; step++) {
    const secant = last - (atLast * (last - kept)) / (atLast - atKept);
    const x = (secant - kept) * (last - secant) > 0 ? secant : (kept + last) / 2;
    if (x === kept || x === last) break;
    const value = f(x);
    if (Number.isNaN(value)) return NaN;
    if (value > 0 === atLast > 0) atKept *= value / atLast < 1 ? 1 - value / atLast : 0.5;
    else [kept, atKept] = [last, atLast];
    [last, atLast] = [x, value];
  }
  return last;
}
