/** The shape of a spec: which keys it has, and whether each holds a value, a list or a map. */
import { z } from 'zod/mini';
import type { Text, Tree } from './located.ts';
import {
  anything,
  checked,
  freeText,
  keyed,
  labelled,
  listOf,
  named,
  oneOfTwo,
  value,
  valueOr,
  valueOrMap,
  values,
} from './shapes.ts';

const interval = values('positive, real, unit, counts or [low, high]', 'range');
const formula = z.optional(value('a formula'));

const family = keyed({
  parameters: z.optional(named(interval, 'a map from each parameter to its range')),
  support: interval,
  cdf: formula,
  survival: formula,
  hazard: formula,
  pdf: formula,
  pmf: formula,
  quantile: formula,
  masses: z.optional(named(value('a probability'), 'a map from each point to its probability')),
});

const families = named(family, 'a map from each name to its definition');

const names = (what: string): z.ZodMiniOptional<z.ZodMiniType<Text | Text[]>> => z.optional(values(what));
const flag = z.optional(value('true or false'));
const selection = z.optional(named(values('a value or a list of values'), 'a map from column to values'));

const layout = keyed({
  caption: z.optional(value('text')),
  rows: names('a list of factors, or method, target, measure'),
  columns: values('a list of factors, or method, target, measure'),
  measures: z.optional(values('a list of measures', 'measure')),
  methods: names('a list of labels'),
  targets: names('a list of targets'),
  where: selection,
  digits: z.optional(valueOrMap('a number of decimals, or a map from measure to one')),
  errors: flag,
  best: flag,
});

const published = keyed({
  source: z.optional(value('a citation')),
  note: z.optional(value('how the source is read')),
  files: values('a CSV file or a list of them'),
  where: selection,
  replications: value("the source's number of replications"),
  truncated: flag,
  pooled: names('the factors, or target, that a printed value is the mean over'),
  measures: z.optional(named(value('a formula in one measure'), 'a map from printed measure to formula')),
  known: z.optional(
    listOf(
      keyed({ where: selection, reason: value('why these cells disagree') }),
      'a list of maps with where and reason',
    ),
  ),
});

const precision = keyed({
  mcse: named(
    value('an error such as 0.005, or a share of the value such as 2%'),
    'a map from measure to its wanted Monte Carlo error',
  ),
  min: z.optional(value('a whole number')),
  max: value('the most replications in a cell'),
  methods: names('a list of labels'),
  targets: names('a list of targets'),
});

export const LAW = 'a distribution, such as weibull(shape = 2, scale = 1)';
const law = value(LAW, 'distribution');
const censoring = z.optional(value('a censoring scheme, such as type1(time = 2)', 'censoring'));
const model = value('a distribution, such as weibull', 'model');
const prior = value('a distribution, flat or log_flat', 'distribution');

const DATA = {
  distribution: z.optional(law),
  size: z.optional(value('the sample size')),
  censoring,
  covariates: z.optional(
    valueOr(
      named(values('a distribution or a list', 'distribution'), 'a map from each covariate to its values'),
      'a map from each covariate to its values, or a data file',
    ),
  ),
  groups: z.optional(
    named(keyed({ distribution: law, size: value('the sample size'), censoring }), 'a map from each group to its data'),
  ),
  redraw: z.optional(value('a condition, such as count(x == 0) == 0')),
  in_control: z.optional(value("a chart's in-control law", 'distribution')),
  change_at: z.optional(value('the first subgroup after the shift')),
  phase1: z.optional(value('the subgroups that limits are estimated from')),
  paths: z.optional(value('the runs for each phase I sample')),
};

const KEYS = {
  name: z.optional(value('a name')),
  description: z.optional(freeText()),
  seed: z.optional(value('a whole number')),
  replications: z.optional(valueOr(precision, 'a whole number, or a map with mcse and max')),
  grid: z.optional(named(anything(), 'a map from each factor to its values')),
  distributions: z.optional(families),
  code: names('a .ts or .js module, or a list of them'),
  time_limit: z.optional(value('the seconds that one call of your code may take')),
  data: keyed(DATA),
  model: z.optional(
    valueOr(named(model, 'a map from group to distribution'), 'a distribution, such as weibull', 'model'),
  ),
  priors: z.optional(
    named(
      valueOr(
        named(prior, 'a map from parameter to prior'),
        'a prior, or a map from parameter to prior',
        'distribution',
      ),
      'a map from parameter to prior',
    ),
  ),
  sampler: z.optional(value('a sampler, such as metropolis(draws = 10000)', 'sampler')),
  estimators: z.optional(labelled('method', 'estimator')),
  intervals: z.optional(labelled('method', 'interval')),
  level: z.optional(values('a confidence level, such as 0.95, or a list of levels')),
  targets: z.optional(labelled('formula')),
  bounds: z.optional(named(values('[low, high]'), 'a map from parameter to [low, high]')),
  measures: z.optional(values('a list of measures', 'measure')),
  tests: z.optional(labelled('method', 'test')),
  charts: z.optional(labelled('chart', 'chart')),
  tables: z.optional(named(layout, 'a map from each name to its layout')),
  published: z.optional(published),
  reference: z.optional(
    keyed({
      replications: z.optional(value('a whole number')),
      quick: z.optional(value('the designs of data that verify --quick checks')),
    }),
  ),
  alpha: z.optional(values('a level, such as 0.05, or a list of levels')),
};

export const SPEC = keyed(KEYS);

const column = z.optional(value('the name of a column'));

/** A study's spec will do: what is about simulation is passed over. */
const FIT_SPEC = keyed({
  ...KEYS,
  models: z.optional(
    oneOfTwo(
      values('a list of distributions', 'model'),
      named(
        valueOr(named(model, 'a map from group to distribution'), 'a distribution'),
        'a map from label to distribution',
      ),
    ),
  ),
  data: z.optional(
    keyed({
      ...DATA,
      file: z.optional(value('a data file beside the spec')),
      column: names('a column, or a list of them'),
      status: column,
      event: names('the values of the status that mean an event'),
      frequency: column,
      group: column,
      where: names('COLUMN=VALUE, or a list of them'),
      decimal: z.optional(value('point or comma')),
      sheet: z.optional(value('the name of a sheet')),
    }),
  ),
});

export type Spec = z.output<typeof SPEC>;
export type LayoutSpec = z.output<typeof layout>;
export type PrecisionSpec = z.output<typeof precision>;
export type FamilySpec = z.output<typeof family>;

export const checkShape = (tree: Tree): Spec => checked(SPEC, tree);
export const checkFamilies = (tree: Tree): Map<string, FamilySpec> => checked(families, tree);
export type FitSpec = Partial<z.output<typeof FIT_SPEC>>;
export const checkFitShape = (tree: Tree): FitSpec => checked(FIT_SPEC, tree);
