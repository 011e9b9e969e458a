/** Sorting of small samples, several times faster than the built-in sort on smooth data. */

/** Beyond this the buckets leave the cache, and the built-in sort is used. */
const MOST = 4096;
const starts = new Int32Array(MOST + 1);
const buckets = new Int32Array(MOST);

/** Writes the first `count` values of `source` to `target` in rising order. They must not be NaN. */
export function sortInto(source: Float64Array, count: number, target: Float64Array): void {
  let low = Infinity;
  let high = -Infinity;
  for (let k = 0; k < count; k++) {
    if (source[k] < low) low = source[k];
    if (source[k] > high) high = source[k];
  }
  // Deal the values into `count` buckets of equal width; an insertion sort then has little left to do.
  const scale = (count - 1) / (high - low);
  let crowding = count <= MOST && scale > 0 && scale < Infinity ? 0 : Infinity;
  if (crowding === 0) {
    starts.fill(0, 0, count + 1);
    for (let k = 0; k < count; k++) crowding += starts[1 + (buckets[k] = ((source[k] - low) * scale) | 0)]++;
  }
  if (crowding > 24 * count) {
    target.set(source.subarray(0, count));
    target.subarray(0, count).sort();
    return;
  }
  for (let k = 1; k < count; k++) starts[k] += starts[k - 1];
  for (let k = 0; k < count; k++) target[starts[buckets[k]]++] = source[k];
  for (let k = 1; k < count; k++) {
    const value = target[k];
    let place = k;
    for (; place > 0 && target[place - 1] > value; place--) target[place] = target[place - 1];
    target[place] = value;
  }
}

/** Those that are not NaN, in a new array. */
export function sortedNumbers(values: Float64Array): Float64Array {
  const kept = new Float64Array(2 * values.length);
  let count = 0;
  for (let k = 0; k < values.length; k++) if (!Number.isNaN(values[k])) kept[count++] = values[k];
  const sorted = kept.subarray(values.length, values.length + count);
  sortInto(kept, count, sorted);
  return sorted;
}

/** The first place in a rising array whose value is at least `value`; its length if there is none. */
export function firstAtLeast(sorted: Float64Array, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Reorders the values so that the one of this rank is in its place, with none larger before it and none smaller after (Hoare 1961). */
export function select(values: Float64Array, rank: number): void {
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const value = values[i];
      values[i++] = values[j];
      values[j--] = value;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
}
