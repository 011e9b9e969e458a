/** Tests on the distance between the empirical cdf and the fitted one. */
import { InputError } from '../../common/errors.ts';
import { logsAnywhere } from '../../distributions/law.ts';
import { guardUnderflow } from '../../formula/underflow.ts';
import { column } from '../../formula/expression.ts';
import { exp } from '../../numeric/elementary.ts';
import { exactKolmogorovSurvival, kolmogorovSurvival } from '../../numeric/kolmogorov.ts';
import { type Term, weightedSurvival } from '../../numeric/quadratic-forms.ts';
import { andersonDarlingTerm, loadOrdered } from '../estimators/distance.ts';
import type { Fit } from '../fitting/fit.ts';
import { demand, sortedValues, type Workbench } from '../workbench.ts';
import { aStarOf, cramerVonMises, ksOf, wStarOf } from './distance-statistics.ts';
import { FIT_BY, fitOf, wholeModel, withModel } from './fitted.ts';
import { naively, type ReferenceLaw } from './statistic.ts';
import { type Test, test } from './test.ts';

interface DistanceTest {
  readonly name: string;
  readonly description: string;
  readonly needs: readonly ('continuous' | 'fixed support')[];
  readonly distance: (bench: Workbench) => (fit: Fit) => number;
  /** By keyword: its laws when no parameter is estimated. The first is the one that `naive` takes. */
  readonly known?: Readonly<Record<string, (t: number, n: number) => number>>;
  /** A law that allows for estimation roughly. */
  readonly approximate?: (t: number) => number;
}

function distanceTest({ name, description, needs, distance, known = {}, approximate }: DistanceTest): Test {
  const keywords = Object.keys(known);
  return test({
    name,
    description,
    arguments: [],
    later: [FIT_BY],
    critical: ['simulated', 'bootstrap', ...(approximate ? ['approximate'] : [...keywords, 'naive'])],
    statistic(plain, args) {
      const bench = withModel(plain, name);
      demand(bench, `the test ${name}`, 'complete', ...needs);
      const [fitted, of] = [fitOf(bench, args), distance(bench)];
      const law = (keyword: string): ReferenceLaw => {
        if (approximate) return { survival: approximate };
        const simple = { survival: (t: number) => (known[keyword] ?? known[keywords[0]])(t, bench.sample.size) };
        if (keyword === 'naive') return bench.model.size > 0 ? naively(simple, name) : simple;
        demand(bench, `the ${keyword} law of ${name}`, 'continuous');
        if (bench.model.size === 0) return simple;
        throw new InputError(
          `the ${keyword} law of ${name} holds only if no parameter is estimated. Use critical = simulated or bootstrap, or naive to ignore that.`,
        );
      };
      return {
        compute: () => (fitted().status === 'ok' ? of(fitted()) : fitted().status),
        law,
        nullData: wholeModel(bench, fitted),
      };
    },
  });
}

/** The log-density and the logarithms of both tails at the ordered values. */
function orderedLogs(bench: Workbench): (fit: Fit) => readonly Float64Array[] {
  const { model, sample } = bench;
  const kernel = model.kernel('ordered logs', ({ law }) => {
    const at = column('at');
    const { logPdf, logCdf, logSurvival } = logsAnywhere(law, at, model.family.counts, model.family.atoms?.points);
    return { inputs: [at], columns: [logPdf, logCdf, logSurvival].map(guardUnderflow) };
  });
  const sorted = sortedValues(bench);
  return ({ eta }) => {
    kernel.load([sorted()], sample.size);
    return model.run(kernel, eta).columns;
  };
}

const ks = distanceTest({
  name: 'ks',
  description: 'Kolmogorov-Smirnov: the largest gap; counts and point masses too',
  needs: [],
  known: { exact: exactKolmogorovSurvival, asymptotic: (d, n) => kolmogorovSurvival(Math.sqrt(n) * d) },
  distance(bench) {
    const [logs, sorted, n] = [orderedLogs(bench), sortedValues(bench), bench.sample.size];
    return (fit) => ksOf(bench.model.family, sorted(), logs(fit), n);
  },
});

/** A limit law of Anderson and Darling (1952): the sum of weight(k) Z_k^2. Its far terms are taken as one, with their mean and variance. */
function limitLaw(weight: (k: number) => number, mean: number, sumOfSquares: number): (t: number) => number {
  const first = Array.from({ length: 16 }, (_, k): Term => ({ weight: weight(k + 1), df: 1 }));
  const restMean = first.reduce((rest, term) => rest - term.weight, mean);
  const restSquares = first.reduce((rest, term) => rest - term.weight * term.weight, sumOfSquares);
  const terms = [...first, { weight: restSquares / restMean, df: (restMean * restMean) / restSquares }];
  return (t) => weightedSurvival(t, terms);
}

const cvm = distanceTest({
  name: 'cvm',
  description: 'Cramer-von Mises: the integrated squared gap',
  needs: ['continuous'],
  known: { asymptotic: limitLaw((k) => 1 / (Math.PI * Math.PI * k * k), 1 / 6, 1 / 90) },
  distance(bench) {
    const logs = orderedLogs(bench);
    return (fit) => {
      const logCdf = logs(fit)[1];
      return cramerVonMises(bench.sample.size, (k) => exp(logCdf[k]));
    };
  },
});

const ad = distanceTest({
  name: 'ad',
  description: 'Anderson-Darling: the same, weighted towards the tails',
  needs: ['continuous', 'fixed support'],
  known: { asymptotic: limitLaw((k) => 1 / (k * (k + 1)), 1, (Math.PI * Math.PI - 9) / 3) },
  distance(bench) {
    const { kernel, load } = loadOrdered(bench, 'anderson-darling', andersonDarlingTerm, (sum) => [sum]);
    return ({ eta }) => {
      load();
      return bench.model.run(kernel, eta).values[0] - bench.sample.size;
    };
  },
});

/**
 * The p-values of a test of normality (D'Agostino and Stephens 1986, Table 4.9). Each row is the end of a range and a
 * parabola, which gives the logarithm of the cdf in the first two and of the survival function in the others.
 */
const fromParabolas =
  (rows: readonly (readonly number[])[]) =>
  (statistic: number): number => {
    const t = Math.min(statistic, rows[3][0]);
    const place = rows.findIndex(([end], k) => t < end || k === 3);
    const [, a, b, c] = rows[place];
    return place < 2 ? 1 - exp(a + t * (b + t * c)) : exp(a + t * (b + t * c));
  };

const wStar = distanceTest({
  name: 'w_star',
  description: "Chen and Balakrishnan's W*: Cramer-von Mises on standardised normal scores",
  needs: ['continuous', 'fixed support'],
  approximate: fromParabolas([
    [0.0275, -13.953, 775.5, -12542.61],
    [0.051, -5.903, 179.546, -1515.29],
    [0.092, 0.886, -31.62, 10.897],
    [1.1, 1.111, -34.242, 12.832],
  ]),
  distance(bench) {
    const logs = orderedLogs(bench);
    return (fit) => wStarOf(logs(fit), bench.sample.size);
  },
});

const aStar = distanceTest({
  name: 'a_star',
  description: "Chen and Balakrishnan's A*: Anderson-Darling on the same scores",
  needs: ['continuous', 'fixed support'],
  approximate: fromParabolas([
    [0.2, -13.436, 101.14, -223.73],
    [0.34, -8.318, 42.796, -59.938],
    [0.6, 0.9177, -4.279, -1.38],
    [10, 1.2937, -5.709, 0.0186],
  ]),
  distance(bench) {
    const logs = orderedLogs(bench);
    return (fit) => aStarOf(logs(fit), bench.sample.size);
  },
});

export const DISTANCE_TESTS = [ks, cvm, ad, wStar, aStar];
