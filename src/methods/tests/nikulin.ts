/**
 * The Nikulin-Rao-Robson statistic and its two independent parts (Voinov, Nikulin and Balakrishnan 2013, chapter 3).
 * With v the standardised counts, and b_k its loading on a direction that keeps the share l_k of its information,
 *
 *     X2 = v'v        W = sum(b_k^2 / l_k)        P = sum(b_k^2 / (1 - l_k))
 */
import type { Workbench } from '../workbench.ts';
import { fittedGeometry, LOST } from './cell-geometry.ts';
import { grouping } from './cells.ts';
import { chiSquaredTest, type ChiSquaredTest } from './chi-squared.ts';

type Parts = Record<'x2' | 'w' | 'p', number>;

function quadraticForms(bench: Workbench, r: number): () => Parts | undefined {
  return bench.shared(`quadratic forms ${r}`, () => {
    const grouped = grouping(bench, r);
    const geometryAtFit = fittedGeometry(bench, r);
    const expected = bench.sample.values.length / r;
    const s = bench.model.size;
    const parts = { x2: 0.5, w: 0.5, p: 0.5 };
    return () => {
      const geometry = geometryAtFit();
      if (!geometry) return undefined;
      const { counts } = grouped();
      const { loadings, shares } = geometry;
      parts.x2 = parts.w = parts.p = 0;
      for (let j = 0; j < r; j++) parts.x2 += ((counts[j] - expected) * (counts[j] - expected)) / expected;
      for (let k = 0; k < s; k++) {
        let b = 0;
        for (let j = 0; j < r; j++) b += loadings[j * s + k] * (counts[j] - expected);
        if (shares[k] > LOST) parts.w += (b * b) / (expected * shares[k]);
        parts.p += (b * b) / (expected * (1 - shares[k]));
      }
      return parts;
    };
  });
}

function fromParts(combine: (parts: Parts) => number): ChiSquaredTest['statistic'] {
  return (bench, r) => {
    const forms = quadraticForms(bench, r);
    return () => {
      const parts = forms();
      return parts ? Math.max(0, combine(parts)) : 'singular_information';
    };
  };
}

export const nrr = chiSquaredTest({
  name: 'nrr',
  description: "Nikulin-Rao-Robson: Pearson's sum corrected for the raw-data fit; cells - 1 degrees of freedom",
  df: (cells) => cells - 1,
  statistic: fromParts(({ x2, p }) => x2 + p),
});

export const dn = chiSquaredTest({
  name: 'dn',
  description: "Dzhaparidze-Nikulin: the part of Pearson's sum that estimation leaves alone; cells - 1 - parameters",
  df: (cells, rank) => cells - 1 - rank,
  statistic: fromParts(({ x2, w }) => x2 - w),
});

export const mcculloch = chiSquaredTest({
  name: 'mcculloch',
  description: "McCulloch's part, nrr minus dn; one degree of freedom for each parameter",
  df: (_, rank) => rank,
  statistic: fromParts(({ w, p }) => w + p),
});
