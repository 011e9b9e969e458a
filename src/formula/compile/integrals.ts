/** Integrals inside a kernel: a routine that runs a second kernel, of the integrands, at the nodes of a quadrature. */
import { cached } from '../../common/cache.ts';
import { type Functions, runningIntegrals } from '../../numeric/running-integral.ts';
import { rebuild, substitution } from '../build.ts';
import { type Expr, memoised, postOrder, scalar } from '../expression.ts';
import type { Compiler } from './compiled.ts';
import { callRoutine, type Routine } from './routines.ts';

/** The routine's arguments are the limit, then the variables `free` of the integrands. */
function integralRoutine(group: readonly Expr[], free: readonly Expr[], compile: Compiler): Routine {
  const scalars = free.map((variable) => scalar(variable.name, variable));
  const fixRow = substitution(free.map((variable, k) => [variable, scalars[k]]));
  return {
    name: `integral ${group.map(({ id }) => id).join(' ')}`,
    outputs: group.length,
    bind([limit, ...parameters], outputs) {
      const kernel = compile({
        scalars,
        inputs: [group[0].args[1]],
        columns: group.map(({ args }) => fixRow(args[0])),
      });
      const integrands: Functions = (y, count) => {
        kernel.load([y], count);
        kernel.run();
        return kernel.columns;
      };
      return (_, __, bytes) => {
        // Rows that have the same integrands share one pass along the line.
        const span = parameters.some(({ stride }) => stride > 0) ? 1 : bytes >> 3;
        for (let row = 0; row < bytes >> 3; row += span) {
          parameters.forEach(({ values, stride }, k) => (kernel.scalars[k] = values[row * stride]));
          const limits = limit.values.subarray(row * limit.stride, row * limit.stride + span);
          runningIntegrals(
            integrands,
            limits,
            outputs.map((output) => output.subarray(row)),
          );
        }
      };
    },
  };
}

/** Replaces the integrals by routine calls. Those with one limit, such as a value and its derivatives, share a call. */
export function replaceIntegrals(outputs: readonly Expr[], compile: Compiler): Expr[] {
  const groups = new Map<string, Expr[]>();
  const groupOf = (e: Expr): Expr[] => cached(groups, [e.varies, e.args[1].id, e.args[2].id].join(), () => []);
  for (const e of postOrder(outputs, ({ op, args }) => (op === 'integral' ? [args[2]] : args))) {
    if (e.op === 'integral') groupOf(e).push(e);
  }
  return outputs.map(
    memoised<Expr>((e, self) => {
      if (e.op !== 'integral') return rebuild(e, e.args.map(self));
      const group = groupOf(e);
      const free = [...new Set(group.flatMap(({ args }) => args[0].variables))].filter((v) => v !== e.args[1]);
      return callRoutine(integralRoutine(group, free, compile), [self(e.args[2]), ...free], group.indexOf(e));
    }),
  );
}
