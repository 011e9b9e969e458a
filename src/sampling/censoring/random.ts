/** Right censoring at a random time of each unit's own. */
import { between, PROBABILITY_RULE, wholeNumber } from '../../common/entry.ts';
import { InputError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { printResolved, type Resolved } from '../../common/resolved.ts';
import { checkDistribution } from '../../distributions/check.ts';
import { Distribution } from '../../distributions/distribution.ts';
import { type Family, isContinuous, joinParameters } from '../../distributions/family.ts';
import { fromMagnitude } from '../../distributions/free-scale.ts';
import { add, mul } from '../../formula/build.ts';
import { POSITIVE } from '../../formula/operations.ts';
import { logOf, stabilise } from '../../formula/stabilise.ts';
import { exp, expm1, log } from '../../numeric/elementary.ts';
import { findRoot } from '../../numeric/roots.ts';
import type { Censor, Context, Scheme } from './scheme.ts';

/**
 * The censoring time has the survival function S^beta. Then the time seen has S^(1 + beta), and is independent of
 * whether it is a failure; so the censored units are drawn by chance, or are simply the first `fixed` ones.
 */
function proportional(size: number, betaOf: (theta: ArrayLike<number>) => number, fixed?: number): Censor['draw'] {
  const [p, q, x] = [0, 1, 2].map(() => new Float64Array(size));
  return (stream, { solver }, theta, sample) => {
    const beta = betaOf(theta);
    stream.fill(x);
    for (let k = 0; k < size; k++) {
      const logSurvival = log(x[k]) / (1 + beta);
      p[k] = -expm1(logSurvival);
      q[k] = p[k] < 0.5 ? 1 - p[k] : exp(logSurvival);
    }
    solver.quantiles(theta, p, q, size, x);
    stream.fill(p);
    sample.clear();
    for (let k = 0; k < size; k++)
      sample.add(x[k], (fixed === undefined ? p[k] < beta / (1 + beta) : k < fixed) ? Infinity : x[k]);
  };
}

/** P(C < T), for the censoring time C and the lifetime T. */
function shareCensored(lifetime: Distribution, by: Distribution): number {
  // A tie counts as a failure.
  const justBelow = (x: number): number => (isContinuous(by.family) ? x : x - 1e-9);
  const expectation = lifetime.expectation(1, (x, count) => [
    by.logs(x.subarray(0, count).map(justBelow)).logCdf.map(exp),
  ]);
  expectation.integrate();
  return expectation.values[0];
}

/** `by` with its last open parameter solved for the share, if one is wanted. Others that are open take their defaults. */
function censoringLaw(by: Resolved, share: number | undefined, { lifetime, catalogue }: Context): Distribution {
  const family = catalogue.family(by);
  const given = catalogue.values(by);
  const open = share === undefined ? -1 : given.findLastIndex(Number.isNaN);
  const theta = given.map((value, k) =>
    Number.isNaN(value) && k !== open ? (catalogue.entry(by.name).defaults?.[family.parameters[k].name] ?? NaN) : value,
  );
  const missing = theta.findIndex((value, k) => Number.isNaN(value) && k !== open);
  if (missing >= 0) throw new InputError(`${family.parameters[missing].name} of ${family.name} is missing.`);
  if (share === undefined) return new Distribution(family, theta);
  if (open < 0) throw new InputError(`to reach a share, leave one parameter of ${printResolved(by)} out.`);

  const { domain } = family.parameters[open];
  const at = (t: number): Distribution => new Distribution(family, theta.with(open, fromMagnitude(domain, t)));
  const miss = (t: number): number => {
    const law = at(t);
    return law.support.low < law.support.high ? shareCensored(lifetime, law) - share : NaN;
  };
  // Outward from 0 in both directions, until neighbours enclose the share.
  const last = [
    { t: 0, value: miss(0) },
    { t: 0, value: miss(0) },
  ];
  for (let reach = 0.001; reach < 60; reach = Math.min(4 * reach, reach + 2)) {
    for (const [side, t] of [reach, -reach].entries()) {
      const value = miss(t);
      if (value * last[side].value <= 0) return at(findRoot(miss, last[side].t, last[side].value, t, value, 1e-10));
      last[side] = { t, value };
    }
  }
  throw new InputError(`no value of ${family.parameters[open].name} makes ${family.name} censor a share of ${share}.`);
}

export const random: Scheme = {
  name: 'random',
  description: "Each unit has its own censoring time; with a share alone, its hazard is proportional to the lifetime's",
  arguments: [
    { name: 'share', description: 'the expected share censored', rule: PROBABILITY_RULE, optional: true },
    {
      name: 'by',
      description: 'the law of the censoring time; with a share, its last parameter left out is solved for',
      rule: { type: 'distribution' },
      optional: true,
    },
  ],
  independent: true,
  lifeTest: false,
  plainRight: true,
  needsContinuous: false,
  prepare(args, context) {
    const share = args.share as number | undefined;
    if (args.by === undefined) {
      if (share === undefined) throw new InputError('give "share", "by" or both.');
      if (!isContinuous(context.lifetime.family))
        throw new InputError('a law with ties needs "by" too, such as by = uniform.');
      return { draw: proportional(context.size, () => share / (1 - share)) };
    }
    const by = censoringLaw(args.by as Resolved, share, context);
    checkDistribution(by);
    const times = new Float64Array(context.size);
    return {
      draw(stream, { solver }, theta, sample) {
        const { values } = sample;
        sample.clear();
        solver.draw(stream, theta, values);
        by.draw(stream, times);
        for (let k = 0; k < values.length; k++) {
          if (values[k] <= times[k]) sample.add(values[k], values[k]);
          else sample.add(times[k], Infinity);
        }
      },
    };
  },
};

const extended = new WeakMap<Family, Family>();

/** A failure at y has the density f S^beta, and a censoring there beta times that. */
function withBeta(family: Family): Family {
  const law: Family['law'] = (values) => {
    const base = family.law(values.slice(0, -1));
    const beta = stabilise(values[values.length - 1]);
    const failure = add(base.logPdf, mul(beta, base.logSurvival));
    return { ...base, informative: { failure, censored: add(failure, logOf(beta)) } };
  };
  const { name, parameters, smooth } = family;
  if (!extended.has(family))
    extended.set(family, {
      name,
      parameters: joinParameters(parameters, [{ name: 'beta', domain: POSITIVE }]),
      law,
      smooth,
    });
  return extended.get(family) as Family;
}

export const koziolGreen: Scheme = {
  name: 'koziol_green',
  description: 'The censoring time has the survival function S^beta, and beta is estimated with the other parameters',
  arguments: [
    {
      name: 'beta',
      description: 'its true value; the expected share censored is beta / (1 + beta)',
      rule: between(0, Infinity),
    },
    {
      name: 'censored',
      description: 'a fixed number of censored units, in place of a random one',
      rule: wholeNumber(0, LIMITS.sampleSize),
      optional: true,
    },
  ],
  independent: true,
  lifeTest: false,
  needsContinuous: true,
  prepare(args, { size }) {
    const fixed = args.censored as number | undefined;
    if (fixed !== undefined && fixed > size) throw new InputError(`${fixed} of ${size} units cannot be censored.`);
    return {
      draw: proportional(size, (theta) => theta[theta.length - 1], fixed),
      informative: { theta: [args.beta as number], extend: withBeta },
    };
  },
};
