/** 12345 as "12,345", whatever the locale. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 cell", "2,000 cells". */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** A computed number in a message: six significant digits at most. */
export function brief(value: number): string {
  return String(Number(value.toPrecision(6)));
}

/** 1, 2, 3, 5 as "1-3,5". */
export function numberRanges(numbers: readonly number[]): string {
  const starts = [...numbers.keys()].filter((k) => numbers[k - 1] !== numbers[k] - 1);
  return starts
    .map((start, j) => [numbers[start], numbers[(starts[j + 1] ?? numbers.length) - 1]])
    .map(([first, last]) => (first === last ? first : `${first}-${last}`))
    .join(',');
}

export const withArticle = (noun: string): string => `${/^[aeiou]/.test(noun) ? 'an' : 'a'} ${noun}`;
