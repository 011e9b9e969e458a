import fc from 'fast-check';

const LEAVES = ['x', 'x', 'a', 'b', '1', '2', '0.7'];

/** U and V stand for any value, and P and Q for positive ones. Every form stays finite and of modest size. */
const POSITIVE = [
  'P + Q',
  '1 + P',
  'P * Q',
  'P / Q',
  'P / (P + Q)',
  '(P + Q) / P',
  'P^a',
  'P^-0.3',
  'P^2',
  'P^-1',
  'sqrt(P)',
  'exp(-P)',
  'exp(tanh(U))',
  '1 - exp(-P)',
  '1 - (1 + P)^-b',
  '1 - exp(-P) * exp(-Q)',
  'log(1 + P)',
  'log1p(P)',
  '-expm1(-P)',
  '-log(1 - exp(-P))',
  'pnorm(atan(U))',
  '1 - pnorm(sin(U))',
  'pgamma(atan(P), a)',
  '1 - pgamma(atan(P), b)',
  'pbeta(P / (1 + P), a, b)',
  'gamma(1 + tanh(P))',
  'beta(P, a)',
  'cosh(sin(U))',
  'acos(sin(U) / 2)',
  'acosh(1.5 + P)',
  '1 + U^2',
];
const REAL = [
  'U + V',
  'U - V',
  'U * V',
  'U / P',
  '-U',
  '1 - U',
  'U^3',
  'log(P)',
  'lgamma(P)',
  'lbeta(P, Q)',
  'sin(U)',
  'cos(U)',
  'tan(sin(U))',
  'asin(cos(U) / 2)',
  'asinh(U)',
  'sinh(cos(U))',
  'atanh(sin(U) / 2)',
  'qnorm(P / (1 + P))',
];
const PIECEWISE = [
  'abs(U)',
  'min(U, V)',
  'max(U, V)',
  'if(x < a, U, V)',
  'if(x >= b, U, 0)',
  'floor(x) * U',
  'round(3 * x) + U',
];

function formulas(extra) {
  const fill = (forms, tie) =>
    fc
      .tuple(fc.constantFrom(...forms), tie('positive'), tie('positive'), tie('real'), tie('real'))
      .map(([form, P, Q, U, V]) => form.replace(/\b[PQUV]\b/g, (slot) => `(${{ P, Q, U, V }[slot]})`));
  const options = { maxDepth: 3, depthSize: 'xlarge' as const, depthIdentifier: 'formula' };
  return fc.letrec((tie) => ({
    positive: fc.oneof(options, fc.constantFrom(...LEAVES), { arbitrary: fill(POSITIVE, tie), weight: 5 }),
    real: fc.oneof(
      options,
      fc.constantFrom(...LEAVES),
      { arbitrary: fill([...REAL, ...extra], tie), weight: 3 },
      { arbitrary: fill(POSITIVE, tie), weight: 3 },
    ),
  }));
}

/** Random formulas in x, a and b, all positive. */
export const formulaText = formulas(PIECEWISE).real;
export const { real: smoothText, positive: positiveText } = formulas([]);
