// Two normal samples, and the two t tests of their means (Student 1908; Welch 1947).
import { distribution, type OwnGenerator, type OwnTest } from 'simstudy';

type Samples = readonly [Float64Array, Float64Array];

function describe(x: Float64Array): { n: number; mean: number; variance: number } {
  const mean = x.reduce((sum, value) => sum + value) / x.length;
  const squares = x.reduce((sum, value) => sum + (value - mean) * (value - mean), 0);
  return { n: x.length, mean, variance: squares / (x.length - 1) };
}

function twoSided(statistic: number, df: number): { statistic: number; pValue: number } {
  return { statistic, pValue: 2 * distribution('student_t', { df }).survival(Math.abs(statistic)) };
}

export const generators: Record<string, OwnGenerator<Samples>> = {
  two_normals: {
    // The first sample is standard normal, and these describe the second.
    arguments: { size2: 10, sd2: 1, mean2: 0 },
    run: ({ size, args, random }) => [
      random.draw('normal', size),
      random.draw('normal', args.size2).map((z) => args.mean2 + args.sd2 * z),
    ],
  },
};

export const tests: Record<string, OwnTest<Samples>> = {
  student: {
    run({ data }) {
      const [a, b] = data.map(describe);
      const df = a.n + b.n - 2;
      const pooled = ((a.n - 1) * a.variance + (b.n - 1) * b.variance) / df;
      return twoSided((b.mean - a.mean) / Math.sqrt(pooled * (1 / a.n + 1 / b.n)), df);
    },
  },
  welch: {
    run({ data }) {
      const [a, b] = data.map(describe);
      const [u, v] = [a.variance / a.n, b.variance / b.n];
      const df = ((u + v) * (u + v)) / ((u * u) / (a.n - 1) + (v * v) / (b.n - 1));
      return twoSided((b.mean - a.mean) / Math.sqrt(u + v), df);
    },
  },
};
