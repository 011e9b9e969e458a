/** Quantiles, draws and expectations of a continuous law. */
import type { Compiled } from '../formula/compile/kernel.ts';
import { Quadrature } from '../numeric/quadrature.ts';
import type { Family } from './family.ts';
import { inverter, type Quantiles } from './inversion.ts';
import { kernelsOf, runKernel } from './kernels.ts';
import { drawByInversion, scratch, type Solver } from './solver.ts';

function closedQuantiles(kernel: () => Compiled): Quantiles {
  const reserve = scratch(2);
  return (theta, p, q, count, x) => {
    const inputs = reserve(count);
    for (let k = 0; k < count; k++) {
      inputs[0][k] = Math.min(p[k], q[k]);
      inputs[1][k] = p[k] - q[k];
    }
    const values = runKernel(kernel(), theta, inputs, count)[0];
    for (let k = 0; k < count; k++) x[k] = values[k];
  };
}

/** For a uniform draw 1 - p is exact, so the formula of the lower tail serves. */
function closedDraw(kernel: () => Compiled): Solver['draw'] {
  let [column, view]: Float64Array[] = [];
  return (stream, theta, x) => {
    stream.fill(x);
    const found = runKernel(kernel(), theta, [x], x.length)[0];
    if (found !== column || view.length !== x.length) [column, view] = [found, found.subarray(0, x.length)];
    x.set(view);
  };
}

export function continuousSolver(family: Family, anchor: readonly number[]): Solver {
  const { quantile, lowerQuantile, logit } = kernelsOf(family);
  const quantiles = quantile ? closedQuantiles(quantile) : inverter(logit, anchor);
  return solverFrom(quantiles, family.draw ?? (lowerQuantile && closedDraw(lowerQuantile)));
}

export function solverFrom(quantiles: Quantiles, draw: Solver['draw'] = drawByInversion(quantiles)): Solver {
  return {
    quantiles,
    draw,
    // On the probability scale every law is uniform, wherever its mass lies.
    expectation(count, functions, mild, theta) {
      const x = new Float64Array(Quadrature.MAX_NODES);
      const atQuantiles = (p: Float64Array, q: Float64Array, nodes: number): readonly Float64Array[] => {
        quantiles(theta, p, q, nodes, x);
        return functions(x, nodes);
      };
      return new Quadrature(count, atQuantiles, mild);
    },
  };
}
