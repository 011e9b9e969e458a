import { InputError } from '../../common/errors.ts';
import { apply, sub } from '../../formula/build.ts';
import { constant } from '../../formula/expression.ts';
import { supportOf } from '../derive.ts';
import { type Generator, wrap } from '../generator.ts';
import { joinTails, logBetween, type Logs, logsAnywhere, logsAt } from '../law.ts';

const [ZERO, NEVER] = [constant(0), constant(-Infinity)];
const BELOW_ALL: Logs = { logPdf: NEVER, logCdf: NEVER, logSurvival: ZERO };
const ABOVE_ALL: Logs = { logPdf: NEVER, logCdf: ZERO, logSurvival: NEVER };

export const truncated: Generator = {
  name: 'truncated',
  description: 'Only the values from lower to upper, which are not estimated',
  bases: ['base'],
  parameters: {},
  settings: { lower: -Infinity, upper: Infinity },
  formula: 'cdf: (G - G(lower)) / (G(upper) - G(lower))',
  apply([base], settings) {
    const [low, high] = base.counts
      ? [Math.ceil(settings.lower), Math.floor(settings.upper)]
      : [settings.lower, settings.upper];
    if (!(low < high))
      throw new InputError(`truncated needs lower below upper, found ${settings.lower} and ${settings.upper}.`);
    return wrap(truncated, base, (inner) => {
      const support = supportOf(apply('max', inner.lower, low), apply('min', inner.upper, high));
      const from =
        low <= inner.lower.low ? BELOW_ALL : logsAnywhere(inner, constant(base.counts ? low - 1 : low), base.counts);
      const to = high >= inner.upper.high ? ABOVE_ALL : logsAnywhere(inner, constant(high), base.counts);
      const here = logsAt(inner, support.x);
      const logMass = logBetween(from, to);
      const [logBelow, logAbove] = [logBetween(from, here), logBetween(here, to)].map((e) => sub(e, logMass));
      return { ...support, logPdf: sub(here.logPdf, logMass), ...joinTails(logBelow, logAbove) };
    });
  },
};
