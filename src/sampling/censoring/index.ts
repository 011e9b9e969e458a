import { interval, left, type1 } from './fixed.ts';
import { hybrid, progressive, type2 } from './ordered.ts';
import { koziolGreen, random } from './random.ts';
import type { Scheme } from './scheme.ts';

export const SCHEMES: readonly Scheme[] = [type1, type2, progressive, hybrid, random, koziolGreen, left, interval];
