/** exp and log in 1300-bit fixed point, to measure errors in ulp without trusting any floating-point library. */
const BITS = 1300n;
const ONE = 1n << BITS;

function toFixed(x) {
  const [bits] = new BigUint64Array(Float64Array.of(Math.abs(x)).buffer);
  const biased = bits >> 52n;
  const mantissa = (bits & ((1n << 52n) - 1n)) | (biased > 0n ? 1n << 52n : 0n);
  return BigInt(Math.sign(x)) * (mantissa << (BITS + (biased > 0n ? biased : 1n) - 1075n));
}

/** To about 150 significant bits of exp(x) - 1. */
function expFixed(x) {
  const r = x >> 20n;
  let sum = ONE;
  for (let k = 1n, term = ONE; k < 18n; k++) sum += term = ((term * r) >> BITS) / k;
  for (let k = 0; k < 20; k++) sum = (sum * sum) >> BITS;
  return sum;
}

/** One Newton step from a double that is nearly right. */
function logFixed(x, near) {
  const y = toFixed(near);
  const e = expFixed(y);
  return y + (2n * (x - e) * ONE) / (x + e);
}

const EXACT = {
  exp: (x) => expFixed(toFixed(x)),
  expm1: (x) => expFixed(toFixed(x)) - ONE,
  log: (x) => logFixed(toFixed(x), Math.log(x)),
  log1p: (x) => logFixed(ONE + toFixed(x), Math.log1p(x)),
};

export function errorInUlp(name, x, actual) {
  const exact = EXACT[name](x);
  const magnitude = BigInt((exact < 0n ? -exact : exact).toString(2).length);
  const ulp = 1n << (magnitude - 53n > BITS - 1074n ? magnitude - 53n : BITS - 1074n);
  return Math.abs(Number(((toFixed(actual) - exact) * 1000n) / ulp)) / 1000;
}
