import type { Generator } from '../generator.ts';
import { mixtureCure, negativeBinomialCure } from './cure.ts';
import { INFLATED } from './inflated.ts';
import { mixture } from './mixture.ts';
import { THROUGH_PROBABILITY } from './probability.ts';
import { TRANSFORMS } from './transform.ts';
import { truncated } from './truncated.ts';

export const GENERATORS: readonly Generator[] = [
  ...THROUGH_PROBABILITY,
  ...TRANSFORMS,
  truncated,
  mixture,
  ...INFLATED,
  mixtureCure,
  negativeBinomialCure,
];
