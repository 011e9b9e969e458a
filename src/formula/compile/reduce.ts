/** Integrals and series inside a kernel: a routine that runs a second kernel, of the terms, at the points it needs. */
import { cached } from '../../common/cache.ts';
import type { Functions } from '../../numeric/running-integral.ts';
import { rebuild, substitution } from '../build.ts';
import { dependsOn, type Expr, memoised, postOrder, scalar } from '../expression.ts';
import { type Reduction, REDUCTIONS } from '../reductions.ts';
import type { Compiler } from './compiled.ts';
import { callRoutine, type Routine } from './routines.ts';

/** What the terms take from outside: variables, and other reductions, which are then done once and not for each pass. */
function inputsOf(group: readonly Expr[]): Expr[] {
  const variable = group[0].args[1];
  const isInput = (e: Expr): boolean => (e.op === 'variable' || e.op === 'reduce') && !dependsOn(e, variable);
  return postOrder(
    group.map(({ args }) => args[0]),
    (e) => (isInput(e) ? [] : e.args),
  ).filter(isInput);
}

/** The routine's arguments are the limit, then the inputs. */
function routineFor(group: readonly Expr[], compile: Compiler): Routine {
  const inputs = inputsOf(group);
  const scalars = inputs.map((input, k) => scalar(`(input ${k})`, input));
  const fixRow = substitution(inputs.map((input, k) => [input, scalars[k]]));
  return {
    name: `reduce ${group.map(({ id }) => id).join(' ')}`,
    outputs: group.length,
    bind([limit, ...parameters], outputs) {
      const kernel = compile({
        scalars,
        inputs: [group[0].args[1]],
        columns: group.map(({ args }) => fixRow(args[0])),
      });
      const terms: Functions = (y, count) => {
        kernel.load([y], count);
        kernel.run();
        return kernel.columns;
      };
      const varying = parameters.filter(({ stride }) => stride > 0);
      return (_, __, bytes) => {
        // Neighbouring rows that have the same terms share one pass along the line.
        for (let row = 0, span = 1; row < bytes >> 3; row += span, span = 1) {
          while (row + span < bytes >> 3 && varying.every(({ values }) => values[row + span] === values[row])) span++;
          parameters.forEach(({ values, stride }, k) => (kernel.scalars[k] = values[row * stride]));
          const limits =
            limit.stride > 0 ? limit.values.subarray(row, row + span) : new Float64Array(span).fill(limit.values[0]);
          REDUCTIONS[group[0].name as Reduction](
            terms,
            limits,
            outputs.map((output) => output.subarray(row)),
          );
        }
      };
    },
  };
}

/** Replaces the reductions by routine calls. Those with one limit, such as a value and its derivatives, share a call. */
export function replaceReductions(outputs: readonly Expr[], compile: Compiler): Expr[] {
  // One that takes another as an input must come after it, so they cannot share.
  const nesting = memoised<number>((e, self) => Math.max(0, ...e.args.map(self)) + Number(e.op === 'reduce'));
  const groups = new Map<string, Expr[]>();
  const groupOf = (e: Expr): Expr[] =>
    cached(groups, [e.name, e.varies, nesting(e), e.args[1].id, e.args[2].id].join(), () => []);
  for (const e of postOrder(outputs, (e) => (e.op === 'reduce' ? [e.args[2], ...inputsOf([e])] : e.args))) {
    if (e.op === 'reduce') groupOf(e).push(e);
  }
  return outputs.map(
    memoised<Expr>((e, self) => {
      if (e.op !== 'reduce') return rebuild(e, e.args.map(self));
      const group = groupOf(e);
      return callRoutine(routineFor(group, compile), [e.args[2], ...inputsOf(group)].map(self), group.indexOf(e));
    }),
  );
}
