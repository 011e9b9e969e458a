import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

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

/** The bytes of every file in a folder. */
export const snapshot = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => [entry.name, readFileSync(join(entry.parentPath, entry.name), 'base64')]),
  );
