/** Tests that turn the data into another sample, and apply another test to that. */
import { type ArgumentSpec, oneOf } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import type { Resolved } from '../../common/resolved.ts';
import { Catalogue, FREE } from '../../distributions/catalogue.ts';
import { extremes } from '../../numeric/descriptive.ts';
import { Sample } from '../../sampling/sample.ts';
import { Model } from '../model.ts';
import { demand, Workbench } from '../workbench.ts';
import { fitOf, wholeModel, withModel } from './fitted.ts';
import { squaredDistances, standardNormal, whitener } from './multivariate.ts';
import { type Args, type Statistic, tableOf } from './statistic.ts';
import { innerTest, type Test, test } from './test.ts';

/** The inner test's statistic on `bench`. How it is judged is for the outer test to say. */
function inside(tests: readonly Test[], bench: Workbench, outer: Args): Statistic {
  const call = outer.test as Resolved;
  const misplaced = ['critical', 'runs', 'resamples', 'tail'].find((name) => name in call.arguments);
  if (misplaced) throw new InputError(`"${misplaced}" goes with the outer test, not with ${call.name}.`);
  const { inner, args } = innerTest(tests, call);
  const { compute, law, proportional } = inner.statistic(bench, args);
  const checked: Statistic['law'] = (keyword) => {
    if (args.critical === keyword) return law(keyword);
    throw new InputError(`${call.name} has no ${keyword} law here. Use critical = simulated.`);
  };
  return { compute, law: checked, proportional };
}

const testArgument = (tests: readonly Test[]): ArgumentSpec => ({
  name: 'test',
  description: 'the test to apply, such as nrr(cells = 6) or ad',
  rule: { type: 'call', what: 'test', entries: tests },
});

/** The place of a parameter that is the lower end of the support, if the hazard is constant above it. */
function memorylessThreshold({ model, anchor }: Workbench): number {
  const threshold = model.symbols.values.indexOf(model.symbols.lower);
  const { logPdf, logSurvival } = anchor.logs(anchor.quantiles(Float64Array.of(0.1, 0.4, 0.7, 0.95)));
  const isConstant = logPdf.every((value, k) => Math.abs(value - logSurvival[k] - logPdf[0] + logSurvival[0]) < 1e-8);
  return isConstant &&
    model.size <= 2 &&
    model.free.includes(threshold) &&
    model.family.parameters[threshold].domain.low < 0
    ? threshold
    : -1;
}

/** Voinov, Nikulin and Balakrishnan (2013), section 3.6: the other values less the minimum are exponential from 0. */
const shifted = (tests: readonly Test[]): Test =>
  test({
    name: 'shifted',
    description: 'For the two-parameter exponential: a test of the other n - 1 values, less the minimum',
    arguments: [testArgument(tests)],
    critical: ['asymptotic'],
    statistic(plain, args) {
      const bench = withModel(plain, 'shifted');
      const { model, anchor, sample, catalogue, streamKey } = bench;
      demand(bench, 'shifted', 'complete', 'continuous');
      const threshold = memorylessThreshold(bench);
      if (threshold < 0 || sample.size < 3)
        throw new InputError(
          'shifted needs three values or more, and an exponential model with an estimated threshold, such as exponential2.',
        );
      const theta = anchor.theta.with(threshold, 0);
      const fromZero = new Model(
        model.family,
        theta.map((value, k) => (model.free.includes(k) && k !== threshold ? NaN : value)),
      );
      const rest = new Sample(sample.size - 1);
      const statistic = inside(tests, new Workbench(fromZero, rest, theta, { catalogue, streamKey }), args);
      return {
        ...statistic,
        compute() {
          const { values } = sample;
          const [least] = extremes(values);
          const first = values.indexOf(least);
          rest.clear();
          for (let k = 0; k < values.length; k++) if (k !== first) rest.values[rest.events++] = values[k] - least;
          return statistic.compute();
        },
        nullData: wholeModel(bench, fitOf(bench, {})),
      };
    },
  });

/**
 * The squared distances from the mean, in the sample's own metric, have the limit law of a gamma sample of shape p / 2 with
 * its scale estimated (Voinov, Nikulin and Balakrishnan 2013, section 3.5).
 */
const radial = (tests: readonly Test[]): Test =>
  test({
    name: 'radial',
    description:
      'Normality in several dimensions: a test of the squared Mahalanobis distances against the chi-squared law',
    arguments: [
      testArgument(tests),
      {
        name: 'covariance',
        description: 'under the hypothesis: any, or a multiple of the identity',
        rule: oneOf('any', 'circular'),
        default: 'any',
      },
    ],
    critical: ['asymptotic'],
    statistic(bench, args) {
      const columns = tableOf(bench, 'radial', 'multinormal');
      const whitened = whitener(bench, args.covariance === 'circular');
      const [shape, distances, catalogue] = [columns.length / 2, new Sample(bench.sample.size), new Catalogue()];
      const model = Model.of({ name: 'gamma', arguments: { shape, scale: FREE } }, catalogue);
      const { compute, law } = inside(
        tests,
        new Workbench(model, distances, [shape, 2], { catalogue, streamKey: bench.streamKey }),
        args,
      );
      return {
        compute() {
          const points = whitened();
          if (!points) return 'singular_information';
          distances.clear();
          distances.events = squaredDistances(points, distances.values).length;
          return compute();
        },
        law,
        nullData: standardNormal(columns),
      };
    },
  });

export const transformedTests = (tests: readonly Test[]): Test[] => [shifted(tests), radial(tests)];
