/** Generators that pass the base's cdf G through a cdf on (0, 1). In their formulas, x stands for G. */
import { add, apply, neg, sub, substitution } from '../../formula/build.ts';
import { column } from '../../formula/expression.ts';
import { expOf, stabilise } from '../../formula/stabilise.ts';
import { type Definition, defineFamily } from '../definition.ts';
import { DEFINING } from '../derive.ts';
import type { Law } from '../family.ts';
import { type Generator, wrap } from '../generator.ts';
import { logsAt, mapLogs, stepped } from '../law.ts';

const LOGIT = column('(logit)');

/** The outer law is written in the logit of G, so that G and 1 - G can each be taken from the base's own logarithm. */
function compose(outer: Law, inner: Law): Law {
  const { x, lower, upper, logCdf: logG, logSurvival: logS } = inner;
  const replace = substitution([
    [apply('log1pExp', neg(LOGIT)), neg(logG)],
    [apply('log1pExp', LOGIT), neg(logS)],
    [apply('logistic', LOGIT), expOf(logG)],
    [apply('logistic', neg(LOGIT)), expOf(logS)],
    [LOGIT, sub(logG, logS)],
  ]);
  const logs = mapLogs(logsAt(outer, apply('logistic', LOGIT)), (e) => stabilise(replace(e)));
  return { x, lower, upper, ...logs, logPdf: stabilise(add(logs.logPdf, inner.logPdf)), cdf: expOf(logs.logCdf) };
}

function through(definition: Omit<Definition, 'support'>): Generator {
  const key = DEFINING.find((name) => definition[name]) ?? 'cdf';
  return {
    ...definition,
    bases: ['base'],
    formula: `${key}: ${definition[key]?.replace(/\bx\b/g, 'G')}${key === 'pdf' ? ' in G, normalised' : ''}`,
    apply([base]) {
      const outer = defineFamily({ ...definition, support: 'unit' });
      return wrap(definition, base, (inner, own) => {
        const law = compose(outer.law(Object.values(own)), inner);
        return base.counts ? stepped(law) : law;
      });
    },
  };
}

const SHAPES = { a: 'positive', b: 'positive' } as const;

export const THROUGH_PROBABILITY: readonly Generator[] = [
  through({
    name: 'exponentiated',
    description: 'Exponentiated (Lehmann type I)',
    parameters: { power: 'positive' },
    cdf: 'x^power',
  }),
  through({
    name: 'proportional_hazard',
    description: 'The hazard times a constant (Lehmann type II)',
    parameters: { ratio: 'positive' },
    survival: '(1 - x)^ratio',
  }),
  through({ name: 'kumaraswamy_g', description: 'Kumaraswamy-G', parameters: SHAPES, cdf: '1 - (1 - x^a)^b' }),
  through({ name: 'beta_g', description: 'Beta-G', parameters: SHAPES, cdf: 'pbeta(x, a, b)' }),
  through({
    name: 'kummer_beta_g',
    description: 'Kummer beta-G',
    parameters: { ...SHAPES, c: 'real' },
    pdf: 'x^(a - 1) * (1 - x)^(b - 1) * exp(-c * x)',
  }),
  through({
    name: 'odd_log_logistic',
    description: 'The odds raised to a power',
    parameters: { lambda: 'positive' },
    cdf: 'x^lambda / (x^lambda + (1 - x)^lambda)',
  }),
  through({
    name: 'odd_weibull',
    description: 'A Weibull law for the odds',
    parameters: { alpha: 'positive', lambda: 'positive' },
    cdf: '1 - exp(-lambda * (x / (1 - x))^alpha)',
  }),
  through({
    name: 'marshall_olkin',
    description: 'Marshall-Olkin: the odds divided by a constant',
    parameters: { theta: 'positive' },
    cdf: 'x / (x + theta * (1 - x))',
  }),
  through({
    name: 'transmuted',
    description: 'Quadratic rank transmutation',
    parameters: { lambda: ['-1', '1'] },
    cdf: 'x * (1 + lambda * (1 - x))',
    survival: '(1 - x) * (1 - lambda * x)',
  }),
  // The least of N draws, where N has a power series law cut off at zero.
  through({
    name: 'compound_geometric',
    description: 'The least of a geometric number of draws',
    parameters: { theta: 'unit' },
    cdf: 'x / (x + (1 - theta) * (1 - x))',
  }),
  through({
    name: 'compound_poisson',
    description: 'The least of a zero-truncated Poisson number of draws',
    parameters: { theta: 'positive' },
    cdf: 'expm1(-theta * x) / expm1(-theta)',
    survival: 'expm1(theta * (1 - x)) / expm1(theta)',
  }),
  through({
    name: 'compound_logarithmic',
    description: 'The least of a logarithmic number of draws',
    parameters: { theta: 'unit' },
    cdf: '-log1p(theta * x / (1 - theta)) / log1p(-theta)',
    survival: 'log1p(-theta * (1 - x)) / log1p(-theta)',
  }),
  through({
    name: 'compound_binomial',
    description: 'The least of a zero-truncated binomial number of draws, with odds theta',
    parameters: { theta: 'positive', size: 'positive' },
    known: ['size'],
    cdf: '(1 - (1 - theta * x / (1 + theta))^size) / (1 - (1 + theta)^-size)',
    survival: '((1 + theta * (1 - x))^size - 1) / ((1 + theta)^size - 1)',
  }),
];
