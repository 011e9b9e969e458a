/** Every method, by kind. */
import { withDefaults } from '../common/entry.ts';
import { requireEntry } from '../common/names.ts';
import type { Resolved } from '../common/resolved.ts';
import type { Sample } from '../sampling/sample.ts';
import { ESTIMATORS } from './estimators/index.ts';
import { bootstrap } from './intervals/bootstrap.ts';
import { profile } from './intervals/profile.ts';
import { wald } from './intervals/wald.ts';
import type { Method, MethodKind } from './method.ts';
import { andersonDarling } from './tests/anderson-darling.ts';
import { dn, mcculloch, nrr } from './tests/nikulin.ts';
import { pearsonFisher } from './tests/pearson-fisher.ts';

function describing(name: string, read: (sample: Sample) => number): Method {
  return {
    name,
    description: '',
    arguments: [],
    prepare: ({ sample }) => ({
      targets: [name],
      run(out, at) {
        out[at] = read(sample);
        return 'ok';
      },
    }),
  };
}

export const METHODS: Readonly<Record<MethodKind, readonly Method[]>> = {
  estimator: ESTIMATORS,
  interval: [wald, profile, bootstrap],
  test: [nrr, dn, mcculloch, pearsonFisher, andersonDarling],
  sample: [
    describing('censored', ({ events, size }) => (size - events) / size),
    describing('redraws', ({ redraws }) => redraws),
  ],
};

export const findMethod = (kind: MethodKind, name: string): Method => requireEntry(kind, name, METHODS[kind]);

/** All the arguments of a call, defaults included. */
export function argumentsOf({ kind, call }: { kind: MethodKind; call: Resolved }): Resolved['arguments'] {
  return withDefaults(findMethod(kind, call.name), call);
}
