import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';

/** A study with every kind of method, and a typed family. */
export const SPEC = `
seed: 1
replications: 700
grid:
  law: { own: mine(a = 2), gamma: gamma(shape = 3) }
  n: [15, 40]
distributions:
  mine: { parameters: { a: positive }, support: positive, cdf: 1 - (1 + a * x / (1 + a)) * exp(-a * x) }
data: { distribution: law, size: n }
model: weibull
estimators: [mle]
intervals: [wald]
tests: [nrr(cells = 4), ad(runs = 500)]
`;

/** A hash of every file in a folder. */
export const snapshot = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => [
        relative(folder, join(entry.parentPath, entry.name)),
        createHash('sha256')
          .update(readFileSync(join(entry.parentPath, entry.name)))
          .digest('hex'),
      ]),
  );
