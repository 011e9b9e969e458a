/** Stored references against the independent recomputation (`check`) beside each printed table. `verify` ties them to the code. */
import { expect, it } from 'vitest';
import { expectChecked } from '../support/checks.ts';

/** Exact values are printed to three decimals. */
const exact = (keep) => ({ rounding: 0.0005, keep });
const [arls, limits] = [exact(({ measure }) => measure === 'arl'), exact(({ measure }) => measure !== 'arl')];

/** The recomputation ran R's BFGS for 100 steps and dropped what had not converged, which shapes its small samples. */
const largeSamples = { keep: ({ n }) => n > 50 };
/** A distance estimate of delta can run off. We count it as failed, and the recomputation took where it had stopped. */
const deltaStaysFinite = { keep: ({ target, method }) => target !== 'delta' || ['mle', 'mps'].includes(method) };
const drawnFrom = (link) => ({ keep: (cell) => cell.generating_model === link });

it.each([
  ['inflated-kumaraswamy/tables-1-3', [1, 3], 216],
  ['inflated-kumaraswamy/tables-2-4', [2, 4], 288],
  ['odd-weibull-inverse-topp-leone/tables-1-2', [1, 2], 190, deltaStaysFinite],
  ['power-modified-lindley/table-2', [2], 80],
  ['unit-generalized-inverse-weibull/tables-2-7', [2, 3, 4, 5, 6, 7], 108],
  ['unit-generalized-inverse-weibull/table-10', [10], 12],
  ['lomax-inverse-weibull/table-5', [5], 10],
  ['lomax-inverse-weibull/table-6', [6], 10],
  ['censored-geometric-extreme-exponential/tables-1-2', [1, 2], 24],
  ['censored-geometric-extreme-exponential/table-3', [3], 12],
  ['odd-log-logistic-generalized-gamma/table-2', [2], 36, largeSamples],
  ['odd-log-logistic-generalized-gamma/table-4', [4], 24, largeSamples],
  ['flexible-generalized-gamma/table-2', [2], 27, largeSamples],
  ['exponentiated-power-ishita/table-2', [2], 27, largeSamples],
  ['classical-charts/arl', ['exact'], 35, arls],
  ['pareto-percentile-charts/tables-1-5-9', [1, 5, 9], 240],
  ['pareto-percentile-charts/tables-2-6-10', [2, 6, 10], 160],
  ['pareto-percentile-charts/tables-3-7-11', [3, 7, 11], 140],
  ['pareto-percentile-charts/tables-4-8-12', [4, 8, 12], 240],
  ['pareto-percentile-charts/tables-13-15', [13, 14, 15], 144],
  ['symmetric-mean-chart/tables-2-5', [2, 3, 4, 5], 1162, arls],
  ['symmetric-mean-chart/tables-6-9', [6, 7, 8, 9], 1176, arls],
  ['symmetric-mean-chart/tables-2-5-limits', [2, 3, 4, 5], 166, limits],
  ['symmetric-mean-chart/tables-6-9-limits', [6, 7, 8, 9], 168, limits],
  ['stress-strength-inverse-topp-leone/tables-2-5', [2, 3, 4, 5], 692],
  ['stress-strength-power-lomax/tables-1-3', [1, 2, 3], 96],
  ['sar-edge-detection/table-2', [2], 30],
  ['sar-edge-detection/table-3', [3], 12],
  ['censored-geometric-extreme-exponential/tables-1-2-bayes', [1, 2], 128],
  ['censored-geometric-extreme-exponential/table-3-bayes', [3], 64],
  ['power-modified-lindley/table-3', [3], 68],
  ['kumaraswamy-generalized-gamma/table-3.1', ['3.1'], 54],
  ['pvf-frailty-cure/table-1', [1], 90],
  ['flexible-generalized-gamma/table-3', [3], 30, largeSamples],
  ['exponentiated-power-ishita/table-3', [3], 24, largeSamples],
  ['aep-item-response/table-3-aep1', [3], 45, drawnFrom('aep1')],
  ['aep-item-response/table-3-aep2', [3], 54, drawnFrom('aep2')],
  ['aep-item-response/table-3-aep3', [3], 63, drawnFrom('aep3')],
  ['aep-item-response/table-4', [4], 48],
])('%s', (study, tables, count, options) => {
  expect(expectChecked(study, tables, options)).toBe(count);
});
