/** Independent draws where the priors are conjugate. That is read off the formulas, so a typed family has it too. */
import { InputError } from '../../../common/errors.ts';
import { derivative } from '../../../formula/differentiate.ts';
import { evaluate } from '../../../formula/evaluate.ts';
import type { Expr } from '../../../formula/expression.ts';
import { genericPoints, vanishes } from '../../../formula/generic.ts';
import { exp, log } from '../../../numeric/elementary.ts';
import { logistic } from '../../../numeric/log-scale.ts';
import type { Stream } from '../../../random/stream.ts';
import { standardGamma } from '../../../random/variates.ts';
import { censoredTerm, exactTerm } from '../../fitting/terms.ts';
import type { Posterior } from '../posterior.ts';
import { drawsArgument, type Sampler, standardNormal } from './sampler.ts';

/** A law on the free scale. */
interface Form {
  /** The curvature of its log-density, but for a factor. */
  readonly curvature: (z: number) => number;
  /** From the slope and curvature of minus its log-density at z. Undefined if that is no proper law. */
  readonly drawer: (z: number, slope: number, curvature: number) => ((stream: Stream) => number) | undefined;
}

/** Of the logarithm of a gamma variable, or with -1 of its reciprocal. */
const logGamma = (sign: number): Form => ({
  curvature: (z) => exp(sign * z),
  drawer(z, slope, curvature) {
    const shape = curvature - sign * slope;
    return shape > 1e-9 && curvature > 0
      ? (stream) => z + sign * log(standardGamma(stream, shape) / curvature)
      : undefined;
  },
});

const FORMS: readonly Form[] = [
  logGamma(1),
  logGamma(-1),
  {
    curvature: () => 1,
    drawer: (z, slope, curvature) =>
      curvature > 0 ? (stream) => z - slope / curvature + standardNormal(stream) / Math.sqrt(curvature) : undefined,
  },
  // The logit of a beta variable.
  {
    curvature: (z) => logistic(z) * logistic(-z),
    drawer(z, slope, curvature) {
      const [a, b] = [curvature / logistic(-z) - slope, curvature / logistic(z) + slope];
      return Math.min(a, b) > 1e-9 ? (stream) => log(standardGamma(stream, a) / standardGamma(stream, b)) : undefined;
    },
  },
];

function hasForm(curvature: Expr, variable: Expr, form: Form): boolean {
  return genericPoints(curvature).every((values) => {
    const [a, b] = [-0.4, 0.7].map((z) => evaluate(curvature, new Map(values).set(variable, z)) / form.curvature(z));
    return Math.abs(a - b) <= 1e-9 * Math.abs(a) + 1e-12;
  });
}

/** The form of each parameter's posterior, if they are independent and all have one. */
export function conjugateForms({ bench, priors }: Posterior): Form[] | undefined {
  const { model } = bench;
  if (!model.family.smooth || model.movingSupport || priors.some(({ narrowed }) => narrowed)) return undefined;
  const terms = (bench.groups ?? [bench]).flatMap(({ model: own, options, censored }) => {
    const { scheme, informative } = options.design ?? {};
    const onRight = scheme?.lifeTest || scheme?.plainRight || informative;
    const sides = !censored ? [] : onRight ? (['right'] as const) : (['right', 'left', 'interval'] as const);
    return [exactTerm(own.symbols), ...sides.map((side) => censoredTerm(own.symbols, own, side).term)];
  });
  const { free } = model.symbols;
  const forms: Form[] = [];
  for (const [i, variable] of free.entries()) {
    const slopes = [...terms, priors[i].term].map((term) => derivative(term, variable));
    const apart = free.slice(0, i).every((other) => slopes.every((slope) => vanishes(derivative(slope, other))));
    const found =
      apart && FORMS.find((form) => slopes.every((slope) => hasForm(derivative(slope, variable), variable, form)));
    if (!found) return undefined;
    forms.push(found);
  }
  return forms;
}

export const direct: Sampler = {
  name: 'direct',
  description:
    'Independent draws, where each parameter has a gamma, inverse gamma, normal or beta posterior of its own',
  arguments: [drawsArgument(4000)],
  prepare(posterior, args) {
    const forms = conjugateForms(posterior);
    if (!forms) throw new InputError('direct needs conjugate priors, and these are not. Use metropolis.');
    const points = forms.map(() => new Float64Array(args.draws as number));
    return (stream) => {
      const start = posterior.start();
      const jet = posterior.load(2)(start);
      if (!jet.every(Number.isFinite)) return 'not_finite';
      const drawers = forms.map((form, i) =>
        form.drawer(start[i], jet[1 + i], jet[1 + forms.length + (i * (i + 3)) / 2]),
      );
      for (const [i, draw] of drawers.entries()) {
        if (!draw) return 'improper';
        for (let k = 0; k < points[i].length; k++) points[i][k] = draw(stream);
      }
      return { points };
    };
  },
};
