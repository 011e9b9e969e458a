/** A spec's `published:`: the printed tables that lie beside it, and what is known about them. */
import { basename, dirname, resolve } from 'node:path';
import { readText } from '../common/decode.ts';
import { wholeNumber } from '../common/entry.ts';
import { InputError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { requireName } from '../common/names.ts';
import { scalar } from '../formula/expression.ts';
import { namesIn } from '../formula/syntax.ts';
import { formula } from '../formula/translate.ts';
import { MEASURE_NAMES } from '../results/measures.ts';
import type { Published, Selection } from '../results/presentation.ts';
import { CellScope } from './cell-scope.ts';
import { fileText } from './files/sheet.ts';
import { listOf, truthOf } from './layouts.ts';
import { at, placeOf, type Text } from './located.ts';
import { readPrinted } from './printed.ts';
import { checkShape, type Spec } from './schema.ts';
import { readYaml } from './yaml.ts';

/** Reads and checks one CSV file of printed values. */
export function publishedFile(path: string): { file: Published['files'][number]; columns: string[] } {
  const file = { name: basename(path), text: fileText(path, LIMITS.publishedBytes) };
  return { file, columns: Object.keys(readPrinted(file)[0].columns) };
}

export function readPublished(given: NonNullable<Spec['published']>, specFile: string): Published {
  const read = listOf(given.files).map(({ text, place }) =>
    at(place, () => publishedFile(resolve(dirname(specFile), text))),
  );
  const columns = [...new Set(read.flatMap((one) => one.columns))];
  const measures = [...(given.measures ?? [])].map(([name, text]) =>
    at(text.place, () => {
      const used = [...new Set(namesIn(text.syntax))];
      if (used.length !== 1)
        throw new InputError('expected a formula in one measure, such as -bias or 100 * coverage.');
      formula(text.text, { [requireName('measure', used[0], MEASURE_NAMES)]: scalar('measure') });
      return [name, text.text] as const;
    }),
  );
  const selection = (where: ReadonlyMap<string, Text | Text[]> = new Map()): Selection =>
    Object.fromEntries(
      [...where].map(([key, values]) => [
        at(placeOf(values), () => requireName('column', key, columns)),
        listOf(values).map(({ text }) => text),
      ]),
    );
  const known = (given.known ?? []).map(({ where, reason }) => ({ where: selection(where), reason: reason.text }));
  return {
    source: given.source?.text ?? '',
    note: given.note?.text,
    replications: new CellScope().numberAt(given.replications, wholeNumber(2, LIMITS.replications)),
    truncated: truthOf(given.truncated, false),
    ...(given.pooled && { pooled: listOf(given.pooled).map(({ text }) => text) }),
    files: read.map(({ file }) => file),
    where: selection(given.where),
    measures: Object.fromEntries(measures),
    known,
  };
}

/** The `published:` block of a spec file as it stands now, without the work of resolving its cells. */
export function loadPublished(specFile: string): Published | undefined {
  const { published } = checkShape(readYaml(readText(specFile, LIMITS.specBytes), specFile));
  return published && readPublished(published, specFile);
}
