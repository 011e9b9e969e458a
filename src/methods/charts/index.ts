import { bootstrap } from './bootstrap.ts';
import { CLASSICAL_CHARTS } from './classical.ts';
import { delta } from './delta.ts';

export const CHARTS = [...CLASSICAL_CHARTS, bootstrap, delta];
