import seedrandom from 'seedrandom';
import { expect, it } from 'vitest';
import { Stream, streamKey } from '../src/random/stream.ts';
import { expectWithinError } from './support/numbers.ts';

const key = streamKey(1, 'normal', 'sample');

it("is seedrandom's tychei, bit for bit, however the draws are asked for", () => {
  const [stream, other] = [new Stream(), new Stream()];
  for (const replicate of [1, 2, 11, 1e9]) {
    stream.open(key, replicate);
    other.open(key, replicate + 1);
    const drawn = [3, 1, 700, 1, 1, 64, 2000].flatMap((count) => {
      other.fill(new Float64Array(5));
      const values = new Float64Array(count);
      if (count === 1) return [stream.uniform()];
      stream.fill(values);
      return [...values];
    });
    const reference = seedrandom.tychei(`${replicate}:${key}`);
    expect(drawn).toEqual(drawn.map(() => reference.double()));
  }
});

it('has a key that changes with the seed, the subject and the purpose', () => {
  const keys = [1, 11, 111].map((seed) => streamKey(seed, 'a', 'b'));
  expect(new Set([...keys, streamKey(1, 'ab', ''), streamKey(1, 'a', 'c')]).size).toBe(5);
});

it('gives neighbouring replicates independent first draws', () => {
  const stream = new Stream();
  const count = 100_000;
  const cells = new Float64Array(256);
  for (let k = 0; k < count; k++) {
    const [a, b] = [1, 2].map((offset) => Math.floor(16 * stream.open(key, 2 * k + offset).uniform()));
    cells[16 * a + b]++;
  }
  const pearson = cells.reduce((sum, seen) => sum + (seen - count / 256) ** 2 / (count / 256), 0);
  expectWithinError(pearson, 255, Math.sqrt(2 * 255));
});
