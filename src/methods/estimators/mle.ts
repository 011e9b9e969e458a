import { total, ZERO } from '../../formula/build.ts';
import type { Fit } from '../fitting/fit.ts';
import { exactKernel, Parts } from '../fitting/terms.ts';
import { scoreProducts } from '../information.ts';
import type { Workbench } from '../workbench.ts';
import { estimator, fitBy } from './estimator.ts';

export const mle = estimator({
  name: 'mle',
  description: 'Maximum likelihood, with standard errors from the observed information',
  hasErrors: true,
  efficient: true,
  criterion({ model, sample, censored }) {
    const exact = exactKernel(model);
    const parts = new Parts(model);
    const inputs = [sample.values];
    const closedForm = !censored && model.size === model.family.parameters.length ? model.family.mle : undefined;
    const start = new Float64Array(model.size);
    // The outer product of the scores estimates the same information, and has no need of a second derivative.
    const outerProduct = (eta: Float64Array): Float64Array => {
      const kernel = model.kernel('outer product', ({ x, logPdf, free }) => ({
        inputs: [x],
        values: [ZERO, ...free.map(() => ZERO), ...scoreProducts(logPdf, free).map(total)],
      }));
      kernel.load(inputs, sample.size);
      return model.run(kernel, eta).values;
    };
    return {
      load() {
        parts.clear();
        parts.add(exact, inputs, sample.events);
        if (censored) parts.addCensored(sample);
      },
      objective: parts.objective,
      solution: closedForm && (() => model.toFree(closedForm(sample.values), start)),
      curvature: censored ? undefined : outerProduct,
    };
  },
});

/** The maximum likelihood fit of each sample. */
export const maximumLikelihood = (bench: Workbench): (() => Fit) => fitBy(bench, mle);
