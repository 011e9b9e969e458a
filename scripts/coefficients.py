"""Fits the approximations in src/numeric/coefficients.ts at 60 digits. Needs mpmath.

Usage: python3 scripts/coefficients.py > src/numeric/coefficients.ts && npm run format
"""
from mpmath import chebyfit, cos, erfc, erfinv, exp, findroot, log, matrix, mp, mpf, pi, polyval, qr_solve, sqrt, zeta

mp.dps = 60


def polynomial(f, low, high, terms):
    """Chebyshev interpolation; the coefficients come lowest power first."""
    return chebyfit(f, [low, high], terms)[::-1]


def rational(f, points, degree):
    """Least squares in relative error, linearised and reweighted by the last denominator."""
    values = [f(x) for x in points]
    bottom = [mpf(1)]
    for _ in range(8):
        rows, right = [], []
        for x, y in zip(points, values):
            w = 1 / (y * polyval(bottom[::-1], x))
            rows.append([w * x**k for k in range(degree + 1)] + [-w * y * x**k for k in range(1, degree + 1)])
            right.append(w * y)
        solution = list(qr_solve(matrix(rows), matrix(right))[0])
        top, bottom = solution[: degree + 1], [mpf(1)] + solution[degree + 1 :]
    return top, bottom


def nodes(low, high, count=90):
    return [(low + high) / 2 + (high - low) / 2 * cos(pi * (k + mpf(0.5)) / count) for k in range(count)]


def tail(t):
    return erfc(t / sqrt(2)) / 2


def scaled_tail(y):
    if y == 1:
        return 1 / sqrt(2 * pi)
    t = 5 * (1 + y) / (1 - y)
    return tail(t) * exp(t * t / 2) * (t + 5)


def central_quantile(r):
    d = sqrt(mpf(0.1875) - r)
    return sqrt(2) * erfinv(2 * d) / d


def tail_quantile(r):
    s = r + mpf(1.5)
    return findroot(lambda t: log(tail(t)) + s * s, s * sqrt(2) - 1 / s)


def emit(name, comment, values):
    print(f"\n/** {comment} */\nexport const {name}: readonly number[] = [{', '.join(repr(float(v)) for v in values)}];")


print("// Written by scripts/coefficients.py. Coefficients come lowest power first.")
emit("EXP", "(exp(r) - 1 - r) / r^2 for |r| <= log(2) / 2.",
     polynomial(lambda r: (exp(r) - 1 - r) / r**2 if abs(r) > 1e-20 else mpf(0.5), -0.3466, 0.3466, 11))
emit("LOG", "(log((1 + s) / (1 - s)) / s - 2) / s^2 in z = s^2, for |s| <= 3 - 2 sqrt(2).",
     polynomial(lambda z: (log((1 + sqrt(z)) / (1 - sqrt(z))) / sqrt(z) - 2) / z, 0, 0.02944, 7))
emit("LOG_GAMMA", "The Taylor series of (lgamma(2 + z) - (1 - Euler's constant) z) / z^2, enough for |z| <= 1/2.",
     [(-1) ** k * (zeta(k) - 1) / k for k in range(2, 28)])
emit("NORMAL_TAIL", "(t + 5) exp(t^2 / 2) pnorm(-t) in y = (t - 5) / (t + 5), for t >= 0.",
     polynomial(scaled_tail, -1, 1, 25))
top, bottom = rational(central_quantile, nodes(mpf(0), mpf(0.1875)), 8)
emit("QNORM_CENTRE_TOP", "qnorm(1/2 + d) / d is TOP / BOTTOM in r = 3/16 - d^2, for r >= 0.", top)
emit("QNORM_CENTRE_BOTTOM", "See QNORM_CENTRE_TOP.", bottom)
top, bottom = rational(tail_quantile, [exp(v) - mpf(1.5) for v in nodes(log(1.6), log(27.3))], 11)
emit("QNORM_TAIL_TOP", "-qnorm(p) is TOP / BOTTOM in r = sqrt(-log(p)) - 3/2, from the centre's edge to the least double.", top)
emit("QNORM_TAIL_BOTTOM", "See QNORM_TAIL_TOP.", bottom)
