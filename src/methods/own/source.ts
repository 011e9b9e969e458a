/** The user's generator as a source of samples. */
import { InputError } from '../../common/errors.ts';
import { type Own, ownEntry } from '../../common/own.ts';
import type { Stream } from '../../random/stream.ts';
import type { Source } from '../../sampling/source.ts';
import { describeThrow, guarded, withinLimit } from './guard.ts';
import { functionsOf } from './module.ts';
import { randomFrom } from './random.ts';

export function refusePromise(value: unknown): void {
  if (!(value instanceof Promise)) return;
  value.catch(() => {});
  throw new Error('it returned a promise, and must not be async');
}

function truthOf(own: Own, input: object): Record<string, number> {
  const functions = functionsOf(own);
  try {
    const truth = withinLimit(own.timeLimit, () => functions.truth?.(input) ?? {});
    if (!truth) throw new Error('it met the time limit');
    refusePromise(truth.result);
    if (typeof truth.result !== 'object' || Object.values(truth.result).some((value) => typeof value !== 'number'))
      throw new Error('it must return an object from target to number');
    return truth.result as Record<string, number>;
  } catch (error) {
    throw new InputError(`"truth" of ${own.name} failed: ${describeThrow(error, own.file)}.`);
  }
}

export function ownSource(own: Own): Source {
  return {
    ...ownEntry(own),
    prepare(given, size) {
      const functions = functionsOf(own);
      const args = Object.freeze({ ...given });
      let current: Stream;
      const random = randomFrom(() => current);
      return {
        truth: () => truthOf(own, { size, args }),
        draw(stream, sample) {
          current = stream;
          return guarded(own, sample.replicate, random.uniform, () => {
            const data = functions.run({ size, args, random });
            refusePromise(data);
            if (data === undefined) throw new Error('it returned nothing');
            sample.hold(data);
            return 'ok';
          }) as 'ok' | 'error' | 'time_limit';
        },
      };
    },
  };
}
