import type { Covariate } from '../sampling/covariates.ts';
import type { Text } from './located.ts';
export const fileCovariates = (_: Text): Omit<Covariate, 'text'>[] => [];
