import { InputError } from '../../common/errors.ts';
import { add, apply } from '../../formula/build.ts';
import type { Expr } from '../../formula/expression.ts';
import { logOf, oneMinus, stabilise } from '../../formula/stabilise.ts';
import { parametersOf } from '../definition.ts';
import { supportOf } from '../derive.ts';
import { joinParameters, type Law } from '../family.ts';
import type { Generator } from '../generator.ts';
import { joinTails, type Logs, logsAnywhere, logsAt } from '../law.ts';

export const mixture: Generator = {
  name: 'mixture',
  description: 'The first law with probability weight, else the second; their parameters end in _1 and _2',
  bases: ['first', 'second'],
  parameters: { weight: 'unit' },
  formula: 'cdf: weight * G1 + (1 - weight) * G2',
  apply(bases) {
    const [first, second] = bases;
    if (first.atoms || second.atoms || Boolean(first.counts) !== Boolean(second.counts)) {
      throw new InputError(
        'mixture needs two continuous laws, or two laws of counts. Add point masses to the whole mixture.',
      );
    }
    const numbered = bases.flatMap((base, k) =>
      base.parameters.map((parameter) => ({ ...parameter, name: `${parameter.name}_${k + 1}` })),
    );
    const law = (values: readonly Expr[]): Law => {
      const count = first.parameters.length;
      const [a, b] = [first.law(values.slice(0, count)), second.law(values.slice(count, -1))];
      const same = a.lower === b.lower && a.upper === b.upper;
      const support = same
        ? supportOf(a.lower, a.upper)
        : supportOf(apply('min', a.lower, b.lower), apply('max', a.upper, b.upper));
      const parts = [a, b].map((part) =>
        same ? logsAt(part, support.x) : logsAnywhere(part, support.x, first.counts),
      );
      const weight = stabilise(values[values.length - 1]);
      const mix = (key: keyof Logs): Expr =>
        apply('logAddExp', add(logOf(weight), parts[0][key]), add(logOf(oneMinus(weight)), parts[1][key]));
      return { ...support, logPdf: mix('logPdf'), ...joinTails(mix('logCdf'), mix('logSurvival')) };
    };
    return {
      name: `mixture(${first.name}, ${second.name})`,
      parameters: joinParameters(numbered, parametersOf(mixture)),
      law,
      counts: first.counts,
      smooth: first.smooth && second.smooth,
    };
  },
};
