import type { Definition } from '../definition.ts';

/** The cdf is a symmetric beta law in one piece, so it has derivatives at 0. */
export const studentT: Definition = {
  name: 'student_t',
  description: "Student's t; location_scale() shifts and stretches it",
  parameters: { df: 'positive' },
  support: 'real',
  cdf: 'pbeta(1 / (1 + exp(-2 * asinh(x / sqrt(df)))), df / 2, df / 2)',
  pdf: '(1 + x^2 / df)^(-(df + 1) / 2) / (sqrt(df) * beta(df / 2, 1 / 2))',
};
