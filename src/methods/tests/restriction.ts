/** A null hypothesis about a model's parameters, such as `shape == 1 & mean == 2`, and the fit under it. */
import type { ArgumentSpec } from '../../common/entry.ts';
import { InputError, within } from '../../common/errors.ts';
import { brief } from '../../common/text.ts';
import { namesIn, parse, print, type Syntax } from '../../formula/syntax.ts';
import { scopeOf, translate } from '../../formula/translate.ts';
import { cholesky, dot } from '../../numeric/linear-algebra.ts';
import { newJet, Newton, type Objective } from '../../numeric/newton.ts';
import { maximumLikelihood } from '../estimators/mle.ts';
import { type Fit, hasOptimum } from '../fitting/fit.ts';
import { isOptimum } from '../fitting/search.ts';
import { Model } from '../model.ts';
import type { Status } from '../status.ts';
import type { Differentiable } from '../targets/features.ts';
import { formulaTarget } from '../targets/targets.ts';
import { Workbench } from '../workbench.ts';

export const NULL: ArgumentSpec = {
  name: 'null',
  description: 'the hypothesis: equations in the parameters or in features of the law, joined by &, such as shape == 1',
  rule: { type: 'formula' },
};

export interface Restriction {
  /** Each equation as the difference of its sides. */
  readonly gaps: readonly string[];
  /** The equations that just give a parameter a value, by its place among the family's; and the others. */
  readonly held: ReadonlyMap<number, number>;
  readonly others: readonly string[];
}

const equationsIn = (syntax: Syntax): Syntax[] =>
  syntax.kind === 'binary' && syntax.operator === '&' ? [syntax.left, syntax.right].flatMap(equationsIn) : [syntax];

export const gapsOn = (bench: Workbench, gaps: readonly string[]): Differentiable[] =>
  gaps.map((gap) => within('in the hypothesis', () => formulaTarget(bench, gap)));

function constantOf(syntax: Syntax): number | undefined {
  try {
    return namesIn(syntax).every((name) => name === 'pi') ? translate(syntax, scopeOf([])).value : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function readRestriction(bench: Workbench, text: string): Restriction {
  const { model } = bench;
  const [held, others] = [new Map<number, number>(), [] as string[]];
  const gaps = equationsIn(parse(text)).map((equation) => {
    if (equation.kind !== 'binary' || equation.operator !== '==')
      throw new InputError(
        `a hypothesis is one equation or several joined by &, such as shape == 1; found ${print(equation)}.`,
      );
    const gap = print({ ...equation, operator: '-' });
    const [side, other] =
      equation.left.kind === 'name' ? [equation.left, equation.right] : [equation.right, equation.left];
    const [i, value] = [
      model.parameters.findIndex(({ name }) => side.kind === 'name' && name === side.name),
      constantOf(other),
    ];
    if (i < 0 || value === undefined) others.push(gap);
    else {
      const { name, domain } = model.parameters[i];
      if (!(value > domain.low && value < domain.high))
        throw new InputError(
          `${name} == ${brief(value)} is not inside its range, ${domain.low} to ${domain.high}. On the edge the test's law would not hold.`,
        );
      held.set(model.free[i], value);
    }
    return gap;
  });
  // Away from the truth, where a slope may vanish by chance.
  const point = bench.start.map((value, i) => value + 0.05 * Math.sqrt(2 + i));
  const slopes = gapsOn(bench, gaps).map((gap) => {
    const slope = new Float64Array(model.size);
    gap(point, slope);
    return slope;
  });
  const q = gaps.length;
  const gram = Float64Array.from({ length: q * q }, (_, k) => dot(slopes[k % q], slopes[Math.floor(k / q)]));
  if (!cholesky(gram, q, gram.slice(), 1e-10))
    throw new InputError(
      `each equation of "${text}" must restrict the estimated parameters (${model.parameters.map(({ name }) => name).join(', ')}) smoothly, and in a new way.`,
    );
  return { gaps, held, others };
}

/** Minus the log-likelihood at the restricted maximum, and all the family's parameters there. */
export interface RestrictedFit {
  readonly value: number;
  readonly theta: Float64Array;
  /** Set if the maximum is only approached. */
  readonly ranOff: boolean;
}

/** The springs' stiffness against the likelihood's own, at first; and the gap, in standard errors, that counts as closed. */
const STIFFNESS = 30;
const CLOSED = 1e-7;
const ROUNDS = 30;

/** The augmented Lagrangian method: a spring pulls each gap shut, and its rest length moves until the gap is closed. */
function constrainedMinimiser(model: Model, gaps: readonly Differentiable[]): (fit: Fit) => RestrictedFit | Status {
  const s = model.size;
  const [newton, jet, slopes, nudged] = [
    new Newton(model.logarithmic),
    newJet(s),
    new Float64Array(s),
    new Float64Array(s),
  ];
  return (fit) => {
    const errors = gaps.map((gap) => {
      gap(fit.eta, slopes);
      const error = Math.sqrt(fit.newton.step.variance(slopes));
      return error > 0 && error < Infinity ? error : Math.sqrt(dot(slopes, slopes));
    });
    const pulls = gaps.map(() => 0);
    let stiffness = STIFFNESS;
    const objective: Objective = (eta) => {
      jet.set(fit.objective(eta));
      gaps.forEach((gap, g) => {
        const [value, unit] = [gap(eta, slopes), 1 / errors[g]];
        const force = (pulls[g] + stiffness * value * unit) * unit;
        jet[0] += (pulls[g] + (stiffness * value * unit) / 2) * value * unit;
        for (let i = 0, k = 1 + s; i < s; i++) {
          // A gap's own curvature only speeds the search, so differences of its exact gradient serve for it.
          const h = 1e-6 * (model.logarithmic[i] ? 1 : fit.errors[i] || 1);
          gap(eta.with(i, eta[i] + h), nudged);
          jet[1 + i] += force * slopes[i];
          for (let j = 0; j <= i; j++)
            jet[k++] += stiffness * unit * unit * slopes[i] * slopes[j] + (force * (nudged[j] - slopes[j])) / h;
        }
      });
      return jet;
    };
    newton.lower.set(fit.newton.lower);
    newton.upper.set(fit.newton.upper);
    let start = fit.eta.slice();
    for (let round = 0; round < ROUNDS; round++, stiffness = Math.min(3 * stiffness, 1e4)) {
      const outcome = newton.minimise(objective, start);
      if (!isOptimum(outcome)) break;
      start = newton.point.slice();
      const open = gaps.map((gap, g) => gap(start, slopes) / errors[g]);
      if (open.every((gap) => Math.abs(gap) < CLOSED))
        return { value: objective(start)[0], theta: model.toNatural(start), ranOff: outcome !== 'converged' };
      open.forEach((gap, g) => (pulls[g] += stiffness * gap));
    }
    return 'no_convergence';
  };
}

/** The maximum likelihood fit of each sample under the restriction. */
export function restrictedFit(bench: Workbench, restriction: Restriction): () => RestrictedFit | Status {
  return bench.shared(`restricted fit ${restriction.gaps.join()}`, () => {
    const { model, anchor, sample, options } = bench;
    const { held, others } = restriction;
    const theta = anchor.theta.map((value, k) => held.get(k) ?? value);
    const smaller = new Model(
      model.family,
      theta.map((value, k) => (model.free.includes(k) && !held.has(k) ? NaN : value)),
    );
    const bounds = options.bounds?.filter(([name]) => smaller.parameters.some((parameter) => parameter.name === name));
    const own = new Workbench(smaller, sample, theta, { ...options, bounds, targets: undefined });
    const fitted = maximumLikelihood(own);
    const constrained = others.length > 0 ? constrainedMinimiser(smaller, gapsOn(own, others)) : undefined;
    return () => {
      // A resampling method moves the start of the whole model.
      smaller.toFree(model.toNatural(bench.start), own.start);
      const fit = fitted();
      if (!hasOptimum(fit)) return fit.status;
      fit.reload();
      return constrained?.(fit) ?? { value: fit.objective(fit.eta)[0], theta: fit.theta, ranOff: fit.status !== 'ok' };
    };
  });
}
