/** The shipped fits to real data against log-likelihoods from an independent recomputation. */
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fitOf } from '../support/fits.ts';
import { ROOT } from '../support/studies.ts';

const applicationOf = (key) => fitOf(join(ROOT, 'applications', `${key}.yaml`));

/** The second map has the models that lie on a ridge or a boundary, where a search can only fall short. */
it.each([
  ['exponentiated-power-ishita/tables-5-7', { epi: -410.337 }],
  ['power-modified-lindley/table-5', { pml: -121.217 }],
  ['generalized-gamma-power-series/table-10', { ggg: -529.91, gg: -530.339, ggl: -529.941 }, { egg: -529.611 }],
  ['generalized-gamma-power-series/table-11', { ggg: -182.252, ggl: -181.541 }, { gg: -182.868 }],
  ['lomax-inverse-weibull/tables-3-4', { lxiw: -39.866 / 2 }],
  ['lomax-inverse-weibull/aluminium', {}, { lomax_inverse_weibull: -18.987 }],
  ['lomax-inverse-weibull/leukaemia', { lomax_inverse_weibull: -121.788 }],
  ['odd-weibull-inverse-topp-leone/table-3', { mkex: 86.195, eowir_negative: 87.113, giw: 74.397 }, { owitl: 86.717 }],
  ['odd-weibull-inverse-topp-leone/table-4', { owitl: 46.238, mkex: 45.927, eowir_negative: 46.457, giw: 33.5 }],
  ['stress-strength-inverse-topp-leone/table-6-34kv', { itl: -70.275 }],
  ['stress-strength-inverse-topp-leone/table-6-36kv', { itl: -36.574 }],
  [
    'unit-generalized-inverse-weibull/tables-8-9',
    { ugiw: 29.465, unit_birnbaum_saunders: 41.741, kumaraswamy: 41.175, unit_burr3: 35.875, unit_weibull: 34.198 },
  ],
  ['unit-generalized-inverse-weibull/table-13', { 'unit_generalized_inverse_weibull(lambda = 1)': 51.652 }],
])('%s', (key, maxima, atLeast = {}) => {
  const { all } = applicationOf(key);
  const loglik = (model) => all({ model, method: 'mle', measure: 'loglik' })[0];
  for (const [model, value] of Object.entries(maxima)) expect(loglik(model), model).toBeCloseTo(value, 3);
  for (const [model, value] of Object.entries(atLeast)) expect(loglik(model), model).toBeGreaterThan(value - 0.0005);
});

it('signals first at the seventh subgroup after the 20 of phase I', () => {
  expect(applicationOf('pareto-percentile-charts/tables-16-17').all({ measure: 'first_signal' })).toEqual([27]);
});
