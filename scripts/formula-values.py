"""Writes test/fixtures/typed-formulas.json: cdfs as people type them, with their log-density and log tails at 1200 digits.

Usage: python3 scripts/formula-values.py    Needs mpmath.
"""
import json

import mpmath as m

m.mp.dps = 1200
POSITIVE = [1e-30, 1e-8, 0.3, 1.7]
REAL = [-30, -1, 0.4, 30]
UNIT = [1e-30, 0.3, 0.9, 1 - 2**-40]
W = "(1 - exp(-(x / b)^a))"
# name, cdf in x, a = 1.5, b = 0.8 and c = 0.4 (positive, positive, unit), support, points
CASES = [
    ("power lindley", "1 - (1 + b * x^a / (b + 1)) * exp(-b * x^a)", "positive", POSITIVE + [30, 100]),
    ("exponentiated weibull", f"{W}^c", "positive", POSITIVE + [1e-300, 30, 100]),
    ("kumaraswamy weibull", f"1 - (1 - {W}^c)^a", "positive", POSITIVE + [30, 100]),
    ("odd log-logistic weibull", f"{W}^c / ({W}^c + (1 - {W})^c)", "positive", POSITIVE + [30, 100]),
    ("marshall-olkin weibull", f"{W} / (1 - c * (1 - {W}))", "positive", POSITIVE + [30]),
    ("marshall-olkin exponential", "1 - a * exp(-b * x) / (1 - (1 - a) * exp(-b * x))", "positive", POSITIVE + [300]),
    ("transmuted weibull", f"(1 + c) * {W} - c * {W}^2", "positive", POSITIVE + [30]),
    ("weibull poisson", f"(1 - exp(-c * {W})) / (1 - exp(-c))", "positive", POSITIVE + [30]),
    ("alpha power exponential", "((1 + a)^(1 - exp(-b * x)) - 1) / a", "positive", POSITIVE + [300]),
    ("exponential logarithmic", "1 - log(1 - c * exp(-b * x)) / log(1 - c)", "positive", POSITIVE + [300]),
    ("mixture", "c * (1 - exp(-a * x)) + (1 - c) * (1 - exp(-b * x))", "positive", POSITIVE + [300]),
    ("sine weibull", f"sin(pi / 2 * {W})", "positive", POSITIVE + [3]),
    ("half logistic", "(1 - exp(-b * x)) / (1 + exp(-b * x))", "positive", POSITIVE + [300]),
    ("gompertz", "1 - exp(-a / b * (exp(b * x) - 1))", "positive", POSITIVE + [7]),
    ("lomax", "1 - (b / (b + x))^a", "positive", POSITIVE + [1e100]),
    ("burr", "1 - (1 + x^a)^-b", "positive", POSITIVE + [1e300]),
    ("dagum", "(1 + (x / b)^-a)^-c", "positive", POSITIVE + [1e-300, 1e100]),
    ("fisk", "x^a / (b^a + x^a)", "positive", POSITIVE + [1e300]),
    ("exponentiated frechet", "1 - (1 - exp(-(b / x)^a))^c", "positive", [0.02, 0.3, 1.7, 1e30, 1e300]),
    ("inverse topp-leone", "1 - ((1 + 2 * x) / (1 + x)^2)^a", "positive", [1e-3, 0.3, 1.7, 1e100]),
    ("birnbaum-saunders", "pnorm((sqrt(x / b) - sqrt(b / x)) / a)", "positive", [1e-3, 0.3, 1.7, 1e3]),
    ("exponentiated generalized gamma", "pgamma((x / b)^a, 1 + c)^c", "positive", POSITIVE + [1e-300, 30, 100]),
    ("beta weibull", f"pbeta({W}, a, c)", "positive", POSITIVE + [30, 100]),
    ("gumbel", "exp(-exp(-(x - a) / b))", "real", [-3, 0.4, 30, 1000]),
    ("cauchy", "1 / 2 + atan((x - a) / b) / pi", "real", REAL + [-1e30, 1e30]),
    ("skew logistic", "(exp(x / b) / (1 + exp(x / b)))^a", "real", REAL + [-1000, 1000]),
    ("power normal", "1 - (1 - pnorm(x / b))^a", "real", REAL),
    ("hyperbolic tangent", "(1 + tanh(x / b)) / 2", "real", REAL),
    ("kumaraswamy", "1 - (1 - x^a)^b", "unit", UNIT),
    ("unit weibull", "exp(-b * (-log(x))^a)", "unit", UNIT),
    ("topp-leone", "(x * (2 - x))^a", "unit", [1e-30, 0.3, 0.9, 0.999]),
]
NAMES = {name: getattr(m, name) for name in "exp log sqrt sin atan tanh pi".split()}
NAMES.update(a=m.mpf(1.5), b=m.mpf(0.8), c=m.mpf(0.4), pnorm=m.ncdf)
NAMES["pgamma"] = lambda x, a: m.gammainc(a, 0, x, regularized=True)
NAMES["pbeta"] = lambda x, a, b: m.betainc(a, b, 0, x, regularized=True)


def row(text, x):
    def cdf(point):
        return eval(text.replace("^", "**"), {**NAMES, "x": point})

    x = m.mpf(x)
    h = abs(x) * m.mpf(10) ** -30
    density = (cdf(x + h) - cdf(x - h)) / (2 * h)
    return [float(v) for v in (x, m.log(density), m.log(cdf(x)), m.log(1 - cdf(x)))]


lines = [
    json.dumps({"name": name, "cdf": text, "support": support, "points": [row(text, x) for x in points]}, allow_nan=False)
    for name, text, support, points in CASES
]
with open("test/fixtures/typed-formulas.json", "w") as file:
    file.write("[\n" + ",\n".join(lines) + "\n]\n")
