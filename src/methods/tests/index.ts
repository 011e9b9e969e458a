import { bagdonaviciusNikulin } from './chi-squared/censored.ts';
import { chichagov } from './chi-squared/chichagov.ts';
import { hrm, hrmComponent } from './chi-squared/hrm.ts';
import { BOLSHEV_MIRVALIEV_TESTS, dispersion } from './chi-squared/katz.ts';
import { NIKULIN_TESTS } from './chi-squared/nikulin.ts';
import { pearsonFisher } from './chi-squared/pearson-fisher.ts';
import { DISTANCE_TESTS } from './distance.ts';
import { friedman } from './friedman.ts';
import { LIKELIHOOD_TESTS } from './likelihood.ts';
import { MARDIA_TESTS } from './multivariate.ts';
import type { Test } from './test.ts';
import { transformedTests } from './transformed.ts';
import { vectorTests } from './vector.ts';
import { vuong } from './vuong.ts';

const OF_FIT = [...NIKULIN_TESTS, pearsonFisher, hrm, hrmComponent, chichagov, ...DISTANCE_TESTS];

const SINGLE = [
  ...OF_FIT,
  ...BOLSHEV_MIRVALIEV_TESTS,
  dispersion,
  bagdonaviciusNikulin,
  ...transformedTests(OF_FIT),
  ...MARDIA_TESTS,
  ...LIKELIHOOD_TESTS,
  vuong,
  friedman,
];

export const TESTS: readonly Test[] = [...SINGLE, ...vectorTests(SINGLE)];
