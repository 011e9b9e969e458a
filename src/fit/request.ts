/** What `fit` is asked: its flags, over the keys of a spec file. */
import { dirname, resolve } from 'node:path';
import { readText } from '../common/decode.ts';
import { InputError } from '../common/errors.ts';
import { LIMITS } from '../common/limits.ts';
import { labelled } from '../spec/calls.ts';
import { listOf } from '../spec/layouts.ts';
import { Text } from '../spec/located.ts';
import { checkFitShape, type FitSpec } from '../spec/schema.ts';
import { readYaml } from '../spec/yaml.ts';

/** The keys of `data` that are flags too. */
const DATA_FLAGS = [
  'column',
  'status',
  'event',
  'frequency',
  'group',
  'censoring',
  'where',
  'decimal',
  'sheet',
] as const;

export interface Request extends Omit<FitSpec, 'data' | 'model' | 'models'> {
  readonly file: string;
  readonly list: boolean;
  readonly data: Readonly<Record<(typeof DATA_FLAGS)[number], readonly Text[]>> &
    Pick<NonNullable<FitSpec['data']>, 'size' | 'phase1'>;
  /** Each is one call, or a map with that of each group. */
  readonly models: readonly { readonly label: string; readonly model: Text | Map<string, Text> }[];
}

const isSpec = (path: string): boolean => /\.ya?ml$/i.test(path);

/** `subject` is the data file, or a spec that names one. `given` has each flag's values, which replace the spec's. */
export function readRequest(subject: string, given: (flag: string) => readonly string[], list: boolean): Request {
  const [specFile = isSpec(subject) ? subject : undefined] = given('spec');
  const spec = specFile === undefined ? {} : checkFitShape(readYaml(readText(specFile, LIMITS.specBytes), specFile));
  const flag = (name: string): Text[] | undefined => {
    const texts = given(name).map((text) => new Text(text, { file: `--${name}`, line: 0, path: '' }));
    return texts.length > 0 ? texts : undefined;
  };
  const { data = {}, model, models, ...rest } = spec;
  if (subject === specFile && !data.file)
    throw new InputError(
      `${specFile} names no data. Give data.file in it, or run: simstudy fit FILE --spec ${specFile}`,
    );
  const chosen = flag('model') ?? models ?? (model instanceof Text ? [model] : model && new Map([['model', model]]));
  const entries =
    chosen instanceof Map ? [...chosen] : labelled(chosen).map(({ label, text }) => [label, text] as const);
  return {
    ...rest,
    file: subject === specFile ? resolve(dirname(specFile), data.file?.text ?? '') : subject,
    list,
    data: {
      ...data,
      ...(Object.fromEntries(DATA_FLAGS.map((key) => [key, flag(key) ?? listOf(data[key])])) as Record<
        (typeof DATA_FLAGS)[number],
        Text[]
      >),
    },
    models: entries.map(([label, own]) => ({ label, model: own })),
    estimators: flag('estimator') ?? rest.estimators,
    intervals: flag('interval') ?? rest.intervals,
    tests: flag('test') ?? rest.tests,
    targets: flag('target') ?? rest.targets,
    level: flag('level')?.[0] ?? rest.level,
    seed: flag('seed')?.[0] ?? rest.seed,
  };
}
