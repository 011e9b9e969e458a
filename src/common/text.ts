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
