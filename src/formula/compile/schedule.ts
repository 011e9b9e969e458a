/**
 * Assigns each node to a stage. Stage 0 computes what is the same in all rows. Then come short loops over the rows, each
 * followed by the routines that it feeds: a chain of exp and log in one long loop would wait on its own latency. The
 * last loop gives the columns and totals, and a final stage finishes what depends on totals.
 */
import { InputError } from '../../common/errors.ts';
import { LIMITS } from '../../common/limits.ts';
import { grouped } from '../../common/text.ts';
import { type Expr, postOrder } from '../expression.ts';

export interface Output {
  readonly e: Expr;
  readonly isColumn: boolean;
}

export interface Schedule {
  /** The nodes of each stage, arguments first. Constants and variables are in none: any stage can load them. */
  readonly stages: readonly (readonly Expr[])[];
  /** The nodes that a later stage reads, which must be written to memory. */
  readonly carried: ReadonlySet<Expr>;
}

export function schedule(outputs: readonly Output[]): Schedule {
  const order = postOrder(outputs.map(({ e }) => e)).filter((e) => e.args.length > 0);
  if (order.length > LIMITS.kernelOperations) {
    throw new InputError(
      `with its derivatives the formula has ${grouped(order.length)} operations; the limit is ${grouped(LIMITS.kernelOperations)}.`,
    );
  }
  const depths = new Map<Expr, number>();
  const afterTotals = new Set<Expr>();
  for (const e of order) {
    depths.set(e, Math.max(0, ...e.args.map((arg) => depths.get(arg) ?? 0)) + Number(e.op === 'call' && e.varies));
    if (e.op === 'sum' || e.args.some((arg) => afterTotals.has(arg))) afterTotals.add(e);
    if (e.varies && afterTotals.has(e)) throw new Error('a column cannot depend on a total');
  }
  const lastLoop = 1 + outputs.reduce((deepest, { e }) => Math.max(deepest, depths.get(e) ?? 0), 0);

  // Arithmetic waits for the first loop that needs it, which keeps it out of memory where it can be.
  const needed = new Map<Expr, number>();
  const stageOf = (e: Expr): number => {
    if (e.op === 'sum') return lastLoop;
    if (!e.varies) return afterTotals.has(e) ? lastLoop + 1 : 0;
    return e.op === 'call' ? (depths.get(e) as number) : (needed.get(e) ?? lastLoop);
  };
  for (const e of order.toReversed()) {
    for (const arg of e.args) needed.set(arg, Math.min(needed.get(arg) ?? lastLoop, stageOf(e)));
  }

  const stages = Array.from({ length: lastLoop + 2 }, (): Expr[] => []);
  const carried = new Set<Expr>();
  const read = (e: Expr, stage: number): void => {
    if (e.args.length > 0 && stageOf(e) !== stage) carried.add(e);
  };
  for (const e of order) {
    if (e.op === 'output') continue;
    stages[stageOf(e)].push(e);
    for (const arg of e.args) read(arg, stageOf(e));
  }
  for (const { e, isColumn } of outputs) read(e, isColumn ? lastLoop : lastLoop + 1);
  return { stages, carried };
}
