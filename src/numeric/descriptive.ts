/** The mean and the standard deviation (divisor n) of the values, or of a function of them. */
export function meanAndSd(values: Float64Array, transform?: (x: number) => number): [number, number] {
  // Deviations from the first value keep their digits when the mean is large against the spread.
  const origin = transform ? transform(values[0]) : values[0];
  let sum = 0;
  let squares = 0;
  for (let k = 1; k < values.length; k++) {
    const deviation = (transform ? transform(values[k]) : values[k]) - origin;
    sum += deviation;
    squares += deviation * deviation;
  }
  const shift = sum / values.length;
  return [origin + shift, Math.sqrt(Math.max(0, squares / values.length - shift * shift))];
}

export function median(values: Float64Array): number {
  const sorted = values.toSorted();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The least and the greatest value. */
export function extremes(values: Float64Array): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (let k = 0; k < values.length; k++) {
    low = Math.min(low, values[k]);
    high = Math.max(high, values[k]);
  }
  return [low, high];
}

/** The value of rank (n + 1) p, between neighbours where that is not whole. */
export function rankQuantile(sorted: Float64Array, p: number): number {
  const rank = Math.min(Math.max((sorted.length + 1) * p, 1), sorted.length) - 1;
  const k = Math.floor(rank + 1e-9);
  const share = rank - k;
  return share < 1e-9 ? sorted[k] : (1 - share) * sorted[k] + share * sorted[k + 1];
}
