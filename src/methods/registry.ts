/** Every method, by kind. */
import { ANY_MODEL, withDefaults } from '../common/entry.ts';
import { requireEntry } from '../common/names.ts';
import type { Own } from '../common/own.ts';
import type { Resolved } from '../common/resolved.ts';
import type { Sample } from '../sampling/sample.ts';
import { bayes, chain, credible, hpd, risk } from './bayes/methods.ts';
import { CHARTS } from './charts/index.ts';
import { edge } from './estimators/edge.ts';
import { ESTIMATORS } from './estimators/index.ts';
import { umvue } from './estimators/umvue.ts';
import { bootstrap } from './intervals/bootstrap.ts';
import { profile } from './intervals/profile.ts';
import { wald } from './intervals/wald.ts';
import type { DataMethod, Method, MethodKind } from './method.ts';
import { MODEL_ESTIMATORS, MODEL_INTERVALS } from './models/index.ts';
import { ownMethod } from './own/method.ts';
import { TESTS } from './tests/index.ts';

function describing(name: string, read: (sample: Sample) => number): Method {
  return {
    name,
    description: '',
    arguments: [],
    takes: ANY_MODEL,
    prepare: ({ sample }) => ({
      targets: [name],
      run(out, at) {
        out[at] = read(sample);
        return 'ok';
      },
    }),
  };
}

export const METHODS: Readonly<Record<MethodKind, readonly (Method | DataMethod)[]>> = {
  estimator: [...ESTIMATORS, umvue, bayes, edge, ...MODEL_ESTIMATORS],
  interval: [wald, profile, bootstrap, credible, hpd, ...MODEL_INTERVALS],
  test: TESTS,
  chart: CHARTS,
  risk: [risk],
  chain: [chain],
  sample: [
    describing('censored', ({ events, size }) => (size - events) / size),
    describing('redraws', ({ redraws }) => redraws),
  ],
};

/** What names a method in a cell. */
export interface MethodCall {
  readonly kind: MethodKind;
  readonly call: Resolved;
  /** Set if the method is the user's. */
  readonly own?: Own;
}

export const methodOf = ({ kind, call, own }: MethodCall): Method | DataMethod =>
  own ? ownMethod(own) : requireEntry(kind, call.name, METHODS[kind]);

/** All the arguments of a call, defaults included. */
export const argumentsOf = (spec: MethodCall): Resolved['arguments'] => withDefaults(methodOf(spec), spec.call);
