/** The likelihood of a sample, and its maximum. */
import { neg, total } from '../formula/build.ts';
import type { Compiled } from '../formula/compile/kernel.ts';
import { secondOrder } from '../formula/differentiate.ts';
import { type Fit, fitter } from './fit.ts';
import type { Model } from './model.ts';
import type { Workbench } from './workbench.ts';

/** Minus the log-likelihood with its gradient and Hessian. */
export function likelihoodKernel(model: Model): Compiled {
  return model.kernel('likelihood', ({ x, logPdf, free }) => ({
    inputs: [x],
    values: secondOrder(total(neg(logPdf)), free),
  }));
}

/** The maximum likelihood fit of each sample, made once however many methods use it. */
export function maximumLikelihood(bench: Workbench): () => Fit {
  return bench.shared('mle', () => {
    const { model, sample } = bench;
    const kernel = likelihoodKernel(model);
    const inputs = [sample.values];
    // A closed form is only the start: Newton's method confirms it, and gives the information.
    const closedForm = model.size === model.family.parameters.length ? model.family.mle : undefined;
    const start = new Float64Array(model.size);
    return fitter(bench, {
      load() {
        kernel.load(inputs, sample.values.length);
        return closedForm ? model.toFree(closedForm(sample.values), start) : bench.start;
      },
      objective: (eta) => model.run(kernel, eta).values,
    });
  });
}
