/** A model on real data: whether it can give them, where its likelihood is highest, and how to draw samples like them. */
import { withDefaults } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { requireEntry } from '../common/names.ts';
import type { Resolved } from '../common/resolved.ts';
import { brief } from '../common/text.ts';
import type { Catalogue } from '../distributions/catalogue.ts';
import type { Distribution } from '../distributions/distribution.ts';
import { fitBy } from '../methods/estimators/estimator.ts';
import { mle } from '../methods/estimators/mle.ts';
import { startFromData } from '../methods/fitting/coefficients.ts';
import { type Fit, hasOptimum } from '../methods/fitting/fit.ts';
import type { Model } from '../methods/model.ts';
import { unitLogs } from '../methods/residuals.ts';
import { type BenchOptions, Workbench } from '../methods/workbench.ts';
import { type1 } from '../sampling/censoring/fixed.ts';
import { SCHEMES } from '../sampling/censoring/index.ts';
import { likeObserved } from '../sampling/censoring/observed.ts';
import { random } from '../sampling/censoring/random.ts';
import { conditionalDraw } from '../sampling/conditional.ts';
import type { Table } from '../sampling/covariates.ts';
import { complete, type Design, jointDesign } from '../sampling/design.ts';
import type { Sample } from '../sampling/sample.ts';
import { linesText, type Observations } from './observations.ts';

/** `censoring` is the scheme that the data are said to come from. Without it, samples are censored as they are. */
export function designLike(sample: Sample, lifetime: Distribution, catalogue: Catalogue, censoring?: Resolved): Design {
  const { groups, right, size, values, events } = sample;
  if (groups)
    return jointDesign(
      [...groups.values()].map((own, g) => designLike(own, lifetime.groups?.[g] as Distribution, catalogue, censoring)),
    );
  const typical = sample.covariates as Table;
  const given = censoring && requireEntry('censoring scheme', censoring.name, SCHEMES);
  const censor = given?.prepare(withDefaults(given, censoring as Resolved), { size, lifetime, catalogue });
  const end = right.from[0];
  const isTimed =
    right.from.subarray(0, right.count).every((time) => time === end) &&
    values.subarray(0, events).every((x) => x <= end);
  const draw = censor?.draw ?? (sample.isCensored ? likeObserved(sample) : complete);
  const scheme = given ?? (sample.isCensored ? (isTimed ? type1 : random) : undefined);
  return { lifetime, scheme, typical, informative: censor?.informative, draw: conditionalDraw(draw, typical) };
}

function advice({ model, anchor }: Workbench, values: readonly number[]): string {
  const { low, high } = anchor.support;
  if (model.family.counts && values.some((x) => !Number.isInteger(x))) return 'It is a law of counts.';
  const [zeros, ones] = [low === 0 && values.includes(0), high === 1 && values.includes(1)];
  if (!values.every((x) => (zeros && x === 0) || (ones && x === 1)))
    return 'Check them, or choose a family that covers them.';
  const generator = `${zeros ? 'zero_' : ''}${ones ? 'one_' : ''}inflated(${model.family.name})`;
  return `Give them a mass of their own with ${generator}${zeros ? ', or if they are below a limit of detection use --censoring "left(LIMIT)"' : ''}.`;
}

/** Throws an InputError that names the rows whose values the model cannot give at any parameters. */
export function checkSupport(whole: Workbench, { sheet, lines }: Observations): void {
  (whole.groups ?? [whole]).forEach((bench, g) => {
    const { model, anchor, sample, start } = bench;
    const { lower, upper } = model.symbols;
    const values = sample.values.subarray(0, sample.events);
    const own = lower.varies || upper.varies ? unitLogs(bench, start, values).logPdf : undefined;
    const allows = (x: number, k: number): boolean =>
      model.movingSupport ? x >= lower.low && x <= upper.high : anchor.allows(x) && own?.[k] !== -Infinity;
    const units = [...values.keys()].filter((k) => !allows(values[k], k));
    const { low, high } = anchor.support;
    const late = [...sample.right.from.subarray(0, sample.right.count).entries()].filter(
      ([, x]) => !model.movingSupport && (x < low || x >= high),
    );
    const outside = [
      ...units.map((k) => [sample.rows[k], values[k]]),
      ...late.map(([k, x]) => [sample.right.rows[k], x]),
    ];
    if (outside.length === 0) return;
    const found = [...new Set(outside.map(([, x]) => x))];
    const range = own ? '' : `, ${brief(low)} to ${brief(high)}`.replaceAll('Infinity', 'Inf');
    throw new InputError(
      `${sheet.file}, ${linesText([...new Set(outside.map(([row]) => lines[g][row]))])}: ${found.slice(0, 5).map(brief).join(', ')} ${found.length > 1 ? 'are' : 'is'} outside the support of ${model.family.name}${range}. ${advice(bench, found)}`,
    );
  });
}

/** A longer sample is searched in this many of its units, and the fit is then finished on all. */
const SEARCHED = 5000;

/** The highest maximum that a search from many starts finds. */
export function searchFit(
  model: Model,
  sample: Sample,
  options: (theta: readonly number[], on: Sample) => BenchOptions,
): Fit {
  const fitOn = (on: Sample, theta: readonly number[], start: string): Fit =>
    fitBy(new Workbench(model, on, theta, options(theta, on)), mle, { start })();
  const few = sample.thinned(SEARCHED);
  const start = startFromData(model, few);
  const found = fitOn(few, start, 'search');
  return few === sample
    ? found
    : fitOn(sample, hasOptimum(found) && found.status === 'ok' ? [...found.theta] : start, 'truth');
}
