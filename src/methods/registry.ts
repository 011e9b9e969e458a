/** Every method, by kind. */
import { withDefaults } from '../common/entry.ts';
import { requireEntry } from '../common/names.ts';
import type { Resolved } from '../common/resolved.ts';
import { mle } from './estimators/mle.ts';
import { wald } from './intervals/wald.ts';
import type { Method, MethodKind } from './method.ts';
import { andersonDarling } from './tests/anderson-darling.ts';
import { dn, mcculloch, nrr } from './tests/nikulin.ts';
import { pearsonFisher } from './tests/pearson-fisher.ts';

export const METHODS: Readonly<Record<MethodKind, readonly Method[]>> = {
  estimator: [mle],
  interval: [wald],
  test: [nrr, dn, mcculloch, pearsonFisher, andersonDarling],
};

export const METHOD_KINDS = Object.keys(METHODS) as MethodKind[];

/** All the arguments of a call, defaults included. */
export function argumentsOf({ kind, call }: { kind: MethodKind; call: Resolved }): Resolved['arguments'] {
  return withDefaults(findMethod(kind, call.name), call);
}

export const findMethod = (kind: MethodKind, name: string): Method => requireEntry(kind, name, METHODS[kind]);
