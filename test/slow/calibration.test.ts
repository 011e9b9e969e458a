/** Simulation-based calibration (Talts et al. 2018): with the truth drawn from the prior, its rank among the draws is uniform. */
import jstat from 'jstat';
import { expect, it } from 'vitest';
import { Catalogue } from '../../src/distributions/catalogue.ts';
import { Distribution } from '../../src/distributions/distribution.ts';
import { Experiment } from '../../src/methods/experiment.ts';
import { Stream } from '../../src/random/stream.ts';
import { parseStudy } from '../../src/spec/load.ts';

const RUNS = 1000;
/** The limits of these intervals cut the draws into ten equal parts, but for the middle two. */
const LEVELS = [0.2, 0.4, 0.6, 0.8];
const SHARES = [0.1, 0.1, 0.1, 0.1, 0.2, 0.1, 0.1, 0.1, 0.1];
const WEIBULL = ['weibull(2, scale = 1)', 'shape: uniform(0.5, max = 3), scale: lognormal(0, sdlog = 0.5)'];

it.each([
  ['direct(99)', 'exponential(1)', 'rate: gamma(3, rate = 2)'],
  ['metropolis(99, burn_in = 200, thin = 8)', ...WEIBULL],
  ['nuts(99, burn_in = 100, thin = 2)', ...WEIBULL],
  ['gibbs([1, 0.6], draws = 99, burn_in = 50, thin = 12)', ...WEIBULL],
])('%s, on small censored samples', (sampler, law, priors) => {
  const [{ data, methods }] = parseStudy(
    `data: { distribution: ${law}, size: 5, censoring: type1(1.5) }
priors: { ${priors} }
sampler: ${sampler}
intervals: [${LEVELS.map((level) => `credible(${level})`).join(', ')}]`,
    'study',
  ).cells;
  const catalogue = new Catalogue();
  const experiment = new Experiment(data, catalogue, 'calibration');
  const { design, sample } = experiment;
  const laws = Object.values(methods[0].call.arguments.prior.arguments).map((call) => Distribution.of(call, catalogue));
  const counts = laws.map(() => SHARES.map(() => 0));
  const stream = new Stream();
  for (sample.replicate = 1; sample.replicate <= RUNS; sample.replicate++) {
    stream.open('truth', sample.replicate);
    const theta = laws.map((prior) => prior.quantile(stream.uniform()));
    design.draw(stream, design.lifetime, theta, sample);
    const results = LEVELS.map((_, k) => {
      const out = new Float64Array(3 * theta.length).fill(NaN);
      experiment.prepare(methods[k]).run(out, 0);
      return out;
    });
    theta.forEach((value, i) => {
      const limits = results.flatMap((out) => [out[3 * i + 1], out[3 * i + 2]]);
      expect(limits.every(Number.isFinite)).toBe(true);
      counts[i][limits.filter((limit) => limit < value).length]++;
    });
  }
  // Each parameter of a right sampler fails once in 10,000 times.
  for (const own of counts)
    expect(jstat.sum(own.map((count, k) => (count - RUNS * SHARES[k]) ** 2 / (RUNS * SHARES[k])))).toBeLessThan(
      jstat.chisquare.inv(0.9999, 8),
    );
});
