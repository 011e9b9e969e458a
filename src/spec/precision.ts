/** A spec's `replications:` where it asks for a Monte Carlo error. */
import { between, wholeNumber } from '../common/entry.ts';
import { requireName } from '../common/names.ts';
import { MEASURES } from '../results/measures.ts';
import { type ErrorGoal, nextCheck, type Precision } from '../results/precision.ts';
import { sameLevel } from '../results/presentation.ts';
import { CellScope } from './cell-scope.ts';
import type { Dimensions } from './layouts.ts';
import { at, errorAt, Text } from './located.ts';
import type { PrecisionSpec } from './schema.ts';
import type { Cell } from './study.ts';

/** With fewer replicates an error is itself too uncertain to stop on. */
const DEFAULT_MIN = 200;

function readGoal(name: string, { text, place }: Text, measures: readonly string[]): ErrorGoal {
  const measure = at(place, () => requireName('measure of this study', name, measures));
  const relative = text.endsWith('%');
  const mcse = new CellScope().numberAt(new Text(text.replace(/\s*%$/, ''), place), between(0, Infinity));
  return relative ? { measure, mcse: mcse / 100, relative } : { measure, mcse };
}

export function readPrecision(
  spec: PrecisionSpec,
  max: number,
  dimensions: Dimensions,
  cells: readonly Cell[],
): Precision {
  const chosen = (column: string, given?: Text | Text[]): string[] | undefined =>
    given &&
    [given].flat().map(({ text, place }) => {
      const known = dimensions.get(column)?.map(String);
      return (
        known?.find((level) => sameLevel(level, text)) ??
        (known ? at(place, () => requireName(column, text, known)) : text)
      );
    });
  const [methods, targets] = [chosen('method', spec.methods), chosen('target', spec.targets)];
  const watched = cells
    .flatMap((cell) =>
      cell.methods.map((method) => ({
        ...method,
        targets: method.kind === 'test' ? cell.alpha.map(String) : method.targets,
      })),
    )
    .filter(
      (method) =>
        (methods?.includes(method.label) ?? true) &&
        (targets?.some((target) => method.targets.includes(target)) ?? true),
    );
  const measures = [...new Set(watched.map(({ kind }) => kind))].flatMap((kind) =>
    MEASURES[kind].map(({ name }) => name),
  );
  if (spec.mcse.size === 0) throw errorAt(spec.max.place, '"mcse" names no measure.');
  const goals = [...spec.mcse].map(([name, text]) => readGoal(name, text, measures));
  const min = spec.min ? new CellScope().numberAt(spec.min, wholeNumber(2, max)) : DEFAULT_MIN;
  return { min: Math.min(nextCheck(min), max), goals, methods, targets };
}
