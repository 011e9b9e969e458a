/** Tests made of several others on one sample (Voinov, Nikulin and Balakrishnan 2013, chapter 6). */
import type { ArgumentSpec } from '../../common/entry.ts';
import type { Resolved } from '../../common/resolved.ts';
import { exp, expm1, log, log1p } from '../../numeric/elementary.ts';
import type { Status } from '../status.ts';
import { innerTest, judged, type Test, test } from './test.ts';

const PARTS = ['first', 'second', 'third', 'fourth'];

interface Region {
  readonly name: string;
  readonly description: string;
  /** The p-value of the part that decides. */
  readonly pick: (...pValues: number[]) => number;
  /** By keyword: the p-value of the whole from that one, and the number of parts. */
  readonly laws: Readonly<Record<string, (p: number, parts: number) => number>>;
}

/** The statistic is minus the logarithm of the deciding p-value. */
function vectorTest(tests: readonly Test[], { name, description, pick, laws }: Region): Test {
  const parts = PARTS.map((part, k): ArgumentSpec => ({
    name: part,
    description: 'a test, judged by its own critical value',
    rule: { type: 'call', what: 'test', entries: tests },
    ...(k > 1 && { optional: true }),
  }));
  return test({
    name,
    description,
    arguments: parts,
    unnamed: PARTS.length,
    critical: ['simulated', 'bootstrap', ...Object.keys(laws), 'each'],
    statistic(bench, args) {
      const calls = PARTS.flatMap((part) => (args[part] as Resolved | undefined) ?? []);
      const all = calls.map((call) => innerTest(tests, call)).map(({ inner, args: own }) => judged(bench, inner, own));
      return {
        compute() {
          const pValues = all.map(({ statistic, pValue }) => {
            const t = statistic.compute();
            return typeof t === 'string' || Number.isNaN(t) ? t : pValue(t);
          });
          return pValues.find((p): p is Status => typeof p === 'string') ?? 0 - log(pick(...(pValues as number[])));
        },
        law: (keyword) => ({
          survival: (t) => laws[keyword]?.(exp(-Math.max(0, t)), all.length) ?? exp(-Math.max(0, t)),
        }),
        nullData: all[0].statistic.nullData,
        hypothesis: all[0].statistic.hypothesis,
      };
    },
  });
}

const REGIONS: readonly Region[] = [
  {
    name: 'union',
    description:
      'Rejects if any of its parts does, at a common level that gives the whole its own; `each` leaves every part at that level',
    pick: Math.min,
    laws: { independent: (p, parts) => 0 - expm1(parts * log1p(-p)), bonferroni: (p, parts) => Math.min(1, parts * p) },
  },
  {
    name: 'intersection',
    description: 'Rejects if all its parts do, in the same way',
    pick: Math.max,
    laws: { independent: (p, parts) => exp(parts * log(p)) },
  },
];

export const vectorTests = (tests: readonly Test[]): Test[] => REGIONS.map((region) => vectorTest(tests, region));
