import { ANY_MODEL } from '../../common/entry.ts';
import { total, ZERO } from '../../formula/build.ts';
import type { Fit } from '../fitting/fit.ts';
import { gatherer, Parts } from '../fitting/terms.ts';
import { scoreProducts } from '../information.ts';
import type { Workbench } from '../workbench.ts';
import { estimator, fitBy } from './estimator.ts';

export const mle = estimator({
  name: 'mle',
  description: 'Maximum likelihood, with standard errors from the observed information',
  hasErrors: true,
  efficient: true,
  takes: ANY_MODEL,
  criterion({ model, sample, censored }) {
    const parts = new Parts(model);
    const gather = gatherer(model);
    const closedForm = !censored && model.size === model.family.parameters.length ? model.family.mle : undefined;
    const start = new Float64Array(model.size);
    // The outer product of the scores estimates the same information, and has no need of a second derivative.
    const outerProduct = (eta: Float64Array): Float64Array => {
      const kernel = model.kernel('outer product', ({ x, logPdf, free }) => ({
        inputs: [x, ...model.columns],
        values: [ZERO, ...free.map(() => ZERO), ...scoreProducts(logPdf, free).map(total)],
      }));
      kernel.load([sample.values, ...gather(sample, sample.rows, sample.size)], sample.size);
      return model.run(kernel, eta).values;
    };
    return {
      load: () => parts.load(sample),
      objective: parts.objective,
      solution: closedForm && (() => model.toFree(closedForm(sample.values), start)),
      curvature: censored ? undefined : outerProduct,
    };
  },
});

/** The maximum likelihood fit of each sample. */
export const maximumLikelihood = (bench: Workbench): (() => Fit) => fitBy(bench, mle);
