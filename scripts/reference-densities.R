# Writes test/fixtures/densities.tsv: a density and cdf value for every family and generator. The densities are R's own, or
# the sources' formulas for the density, whereas simstudy starts from the cdf; the cdf is their integral or sum.
# Usage: Rscript scripts/reference-densities.R
rows <- character()
area <- function(f, from, to) integrate(f, from, to, rel.tol = 1e-12, subdivisions = 2000)$value
put <- function(call, x, pdf, cdf) rows <<- c(rows, sprintf("%s\t%.17g\t%.17g\t%.17g", call, x, pdf, cdf))
law <- function(call, f, x = 0.7, from = 0, atom = 0) put(call, x, f(x), atom + area(function(t) ifelse(is.finite(f(t)), f(t), 0), from, x))
real <- function(call, f, x = 0.7) law(call, f, x, -Inf)
counts <- function(call, f, k = 0:400) put(call, 3, f(3) / sum(f(k)), sum(f(k[k <= 3])) / sum(f(k)))

law("exponential(rate = 2)", function(x) dexp(x, 2))
law("exponential(scale = 2)", function(x) dexp(x, 0.5))
law("gamma(shape = 0.4, scale = 3)", function(x) dgamma(x, 0.4, scale = 3))
law("gamma(shape = 4, rate = 3)", function(x) dgamma(x, 4, 3))
law("weibull(shape = 1.5, scale = 2)", function(x) dweibull(x, 1.5, 2))
law("lognormal(meanlog = 0.5, sdlog = 2)", function(x) dlnorm(x, 0.5, 2))
law("loglogistic(shape = 2, scale = 3)", function(x) dlogis(log(x), log(3), 0.5) / x)
real("normal(mean = 1, sd = 2)", function(x) dnorm(x, 1, 2))
real("logistic(location = 1, scale = 2)", function(x) dlogis(x, 1, 2))
real("cauchy(location = 1, scale = 2)", function(x) dcauchy(x, 1, 2))
real("student_t(df = 4.5)", function(x) dt(x, 4.5))
real("laplace(location = 1, scale = 2)", function(x) dexp(abs(x - 1), 0.5) / 2)
real("gumbel(location = 1, scale = 2)", function(x) exp(-(x - 1) / 2 - exp(-(x - 1) / 2)) / 2)
law("uniform(min = 0, max = 4)", function(x) dunif(x, 0, 4))
law("triangular(min = 0, max = 4, mode = 1)", function(x) x / 2)
law("beta(shape1 = 0.8, shape2 = 2.5)", function(x) dbeta(x, 0.8, 2.5))
law("gamma_mean(mu = 2, phi = 3)", function(x) dgamma(x, 3, 1.5))
real("normal(mean = 1, precision = 0.25)", function(x) dnorm(x, 1, 2))
law("beta_mean(mu = 0.4, phi = 6)", function(x) dbeta(x, 2.4, 3.6))
law("one_inflated_beta(lambda = 0.2, mu = 0.4, phi = 6)", function(x) 0.8 * dbeta(x, 2.4, 3.6))
law("half_normal(scale = 2)", function(x) 2 * dnorm(x, 0, 2))
law("rayleigh(scale = 2)", function(x) x / 4 * exp(-x^2 / 8))
law("lomax(shape = 2.5, rate = 2)", function(x) 5 * (1 + 2 * x)^-3.5)
law("pareto(shape = 2.5, min = 0.5)", function(x) 2.5 * 0.5^2.5 / x^3.5, from = 0.5)
law("exponential2(location = 0.5, scale = 2)", function(x) dexp(x - 0.5, 0.5), from = 0.5)
law("weibull3(shape = 3.5, scale = 2, location = -1)", function(x) dweibull(x + 1, 3.5, 2), from = -1)
law("power_lomax(alpha = 2, beta = 1.5, lambda = 3)", function(x) x^0.5 * (1 + x^1.5 / 3)^-3)
law("exponentiated_lomax(power = 2, shape = 3, scale = 2)", function(x) 3 * (1 + x / 2)^-4 * (1 - (1 + x / 2)^-3))
law("gompertz(shape = 0.5, rate = 2)", function(x) 2 * exp(0.5 * x - 4 * expm1(0.5 * x)))
law("burr12(shape1 = 2, shape2 = 3, scale = 1.5)", function(x) 6 * (x / 1.5)^3 / x * (1 + (x / 1.5)^3)^-3)
law("lindley(theta = 0.8)", function(x) 0.64 / 1.8 * (1 + x) * exp(-0.8 * x))
law("power_lindley(alpha = 1.5, theta = 0.8)", function(x) 1.5 * 0.64 / 1.8 * (1 + x^1.5) * x^0.5 * exp(-0.8 * x^1.5))
law("power_modified_lindley(alpha = 2, theta = 0.5)", function(x) { u <- x^2 / 2; 2 * u / x * exp(-u) * (1 + (2 * u - 1) * exp(-u) / 1.5) })
saunders <- function(x, a, b) dnorm((sqrt(x / b) - sqrt(b / x)) / a) * (x + b) / (2 * a * sqrt(b) * x^1.5)
law("birnbaum_saunders(shape = 0.5, scale = 1.2)", function(x) saunders(x, 0.5, 1.2))
law("inverse_gaussian(mean = 1.5, shape = 2)", function(x) sqrt(1 / (pi * x^3)) * exp(-(x - 1.5)^2 / (2.25 * x)))
real("power_exponential(mu = 1, phi = 2, kappa = 0.3)", function(x) exp(-((x - 1)^2 / 2)^(1 / 1.3) / 2) / (gamma(1.65) * 2^1.65 * sqrt(2)))
put("asymmetric_exponential_power(alpha = 0.3, delta1 = 1.5, delta2 = 3)", 1.5, exp(-(1.5 * gamma(4 / 3) / (sqrt(2 * pi) * 0.7))^3) / sqrt(2 * pi),
    0.3 + area(function(x) exp(-(x * gamma(4 / 3) / (sqrt(2 * pi) * 0.7))^3) / sqrt(2 * pi), 0, 1.5))
logistic1 <- function(x) dlogis(x^2) / area(function(t) dlogis(t^2), -Inf, Inf)
real("standard_logistic1", logistic1)
real("logistic1(mu = 1, phi = 4)", function(x) logistic1((x - 1) / 2) / 2)
real("kotz(mu = 1, r = 0.5, N = 3)", function(x) 0.5^2.5 * (x - 1)^4 * exp(-(x - 1)^2 / 2) / gamma(2.5))
hazard_normal <- function(x) 0.15 / 0.1 * dnorm((x - 0.3) / 0.1) * pnorm((0.3 - x) / 0.1)^-0.85
real("proportional_hazard_normal(xi = 0.3, sigma = 0.1, alpha = 0.15)", hazard_normal)
law("unit_proportional_hazard_normal(xi = 0.3, sigma = 0.1, alpha = 0.15)", function(x) hazard_normal(x) / (pnorm(3)^0.15 - pnorm(-7)^0.15))
law("doubly_censored_proportional_hazard_normal(xi = 0.3, sigma = 0.4, alpha = 0.8, odds0 = 0.2, odds1 = 0.05)",
    function(x) 2 * dnorm((x - 0.3) / 0.4) * pnorm((0.3 - x) / 0.4)^-0.2 / 1.25, atom = (1.2 - pnorm(0.75)^0.8) / 1.25)
law("power_generalized_weibull(theta = 3, nu = 3, gamma = 2)", function(x) { u <- 1 + (x / 3)^3; x^2 / 18 / sqrt(u) * exp(1 - sqrt(u)) })
law("generalized_weibull(alpha = 0.5, sigma = 2, lambda = 0.2)", function(x) x / 2 * (1 - 0.05 * x^2)^4)
law("generalized_exponential(alpha = 2.5, lambda = 2)", function(x) 2.5 * dexp(x, 2) * pexp(x, 2)^1.5)
law("geometric_extreme_exponential(theta = 2, lambda = 1.5)", function(x) 3 * exp(-1.5 * x) / (1 + exp(-1.5 * x))^2)
law("generalized_rayleigh(alpha = 2.5, theta = 2)", function(x) 10 * x * exp(-2 * x^2) * (1 - exp(-2 * x^2))^1.5)
law("generalized_inverted_exponential(alpha = 2.5, theta = 2)", function(x) 5 / x^2 * exp(-2 / x) * (1 - exp(-2 / x))^1.5)
law("chen(alpha = 0.5, theta = 1.5)", function(x) 0.75 * sqrt(x) * exp(x^1.5 - 0.5 * expm1(x^1.5)))
law("modified_kies_exponential(alpha = 2, delta = 1.5)", function(x) 3 * exp(1.5 * x) * expm1(1.5 * x) * exp(-expm1(1.5 * x)^2))
law("inverse_topp_leone(theta = 2.5)", function(x) 5 * x / (1 + x)^3 * ((1 + 2 * x) / (1 + x)^2)^1.5)
law("odd_weibull_inverse_topp_leone(alpha = 0.5, lambda = 3, delta = 0.5)", function(x) {
  w <- expm1(0.5 * log1p(x^2 / (1 + 2 * x)))
  1.5 * x / ((1 + x) * (1 + 2 * x)) * (1 + w) / sqrt(w) * exp(-3 * sqrt(w))
})
law("extended_odd_weibull_inverse_rayleigh(alpha = 2, lambda = 0.5, delta = 0.4)", function(x) {
  e <- expm1(0.4 / x^2)
  1.6 / x^3 * (e + 1) / e^3 * (1 + 0.5 / e^2)^-3
})
law("unit_generalized_inverse_weibull(alpha = 1.5, lambda = 2.5, beta = 2)", function(x) { z <- 1.5 * (2.5 * (1 - x) / x)^2; 2 * z * exp(-z) / (x * (1 - x)) })
law("unit_birnbaum_saunders(a = 0.5, b = 1.2)", function(x) saunders(-log(x), 0.5, 1.2) / x)
law("unit_weibull(a = 2, b = 3)", function(x) dweibull(-log(x), 3, 2^(-1 / 3)) / x)
law("unit_gompertz(a = 0.5, b = 2)", function(x) x^-3 * exp(-0.5 * (x^-2 - 1)))
law("unit_burr3(a = 2, b = 3)", function(x) 6 / x^2 * (1 / x - 1)^2 * (1 + (1 / x - 1)^3)^-3)
law("ishita(theta = 1.5)", function(x) 1.5^3 / (1.5^3 + 2) * (1.5 + x^2) * exp(-1.5 * x))
law("exponentiated_power_ishita(c = 2, theta = 1.5, alpha = 0.8)", function(x) {
  z <- 1.5 * x^0.8
  1.6 * z * (1.5^3 + z^2) * exp(-z) * (1 - (1 + z * (z + 2) / (1.5^3 + 2)) * exp(-z)) / (x * (1.5^3 + 2))
})
law("g0(alpha = -3, gamma = 2, looks = 4)", function(x) df(x * 1.5, 8, 6) * 1.5)
law("weibull_pvf_frailty(alpha = -0.3, lambda = 1.4, gamma = 0.4, sigma2 = 1.2)", function(x) {
  H <- exp(-0.3) * x^1.4
  1.4 * H / x * (1 + 2 * H)^-0.6 * exp(1.25 * (1 - (1 + 2 * H)^0.4))
})

# Densities on (0, 1), and the laws that pass a base's cdf through them.
kumaraswamy <- function(u) 4.5 * sqrt(u) * (1 - u^1.5)^2
kummer <- function(u) dbeta(u, 1.5, 3) * exp(2 * u) / area(function(t) dbeta(t, 1.5, 3) * exp(2 * t), 0, 1)
outer <- list(
  exponentiated = function(u) 2.5 * u^1.5, proportional_hazard = function(u) 2.5 * (1 - u)^1.5, kumaraswamy_g = kumaraswamy,
  beta_g = function(u) dbeta(u, 1.5, 3), kummer_beta_g = kummer,
  odd_log_logistic = function(u) 0.6 * (u * (1 - u))^-0.4 / (u^0.6 + (1 - u)^0.6)^2,
  odd_weibull = function(u) dweibull(u / (1 - u), 1.5, 2^(-1 / 1.5)) / (1 - u)^2,
  marshall_olkin = function(u) 2.5 / (2.5 - 1.5 * u)^2, transmuted = function(u) 1.4 - 0.8 * u,
  compound_geometric = function(u) 0.7 / (1 - 0.3 * (1 - u))^2, compound_poisson = function(u) 2 * exp(2 * (1 - u)) / expm1(2),
  compound_logarithmic = function(u) -0.3 / ((1 - 0.3 * (1 - u)) * log(0.7)),
  compound_binomial = function(u) 2 * (1 + 0.5 * (1 - u))^3 / (1.5^4 - 1))
own <- c("power = 2.5", "ratio = 2.5", "a = 1.5, b = 3", "a = 1.5, b = 3", "a = 1.5, b = 3, c = -2", "lambda = 0.6", "alpha = 1.5, lambda = 2",
         "theta = 2.5", "lambda = 0.4", "theta = 0.3", "theta = 2", "theta = 0.3", "theta = 0.5, size = 4")
over <- function(d, p) function(call, t) law(call, function(x) t(p(x)) * d(x))
weibull <- over(function(x) dweibull(x, 1.5, 2), function(x) pweibull(x, 1.5, 2))
W <- "weibull(shape = 1.5, scale = 2)"
for (k in seq_along(outer)) weibull(sprintf("%s(%s, %s)", names(outer)[k], W, own[k]), outer[[k]])
weibull("exponentiated_weibull(shape = 1.5, scale = 2, power = 2.5)", outer$exponentiated)
weibull("beta_weibull(shape = 1.5, scale = 2, a = 1.5, b = 3)", outer$beta_g)
weibull(sprintf("exponentiated(marshall_olkin(%s, theta = 2.5), power = 2)", W), function(u) 2 * u / (2.5 - 1.5 * u) * outer$marshall_olkin(u))
law("kumaraswamy(alpha = 1.5, beta = 3)", kumaraswamy)
law("kummer_beta(a = 1.5, b = 3, c = -2)", kummer)
law("zero_inflated_kumaraswamy(lambda = 0.2, alpha = 1.5, beta = 3)", function(x) 0.8 * kumaraswamy(x), atom = 0.2)
law("one_inflated_kumaraswamy(lambda = 0.2, alpha = 1.5, beta = 3)", function(x) 0.8 * kumaraswamy(x))
law("zero_one_inflated_kumaraswamy(lambda = 0.2, p = 0.25, alpha = 1.5, beta = 3)", function(x) 0.8 * kumaraswamy(x), atom = 0.15)

stacy <- over(function(x) dgamma((x / 2)^1.5, 0.8) * 1.5 * (x / 2)^1.5 / x, function(x) pgamma((x / 2)^1.5, 0.8))
G <- "alpha = 2, tau = 1.5, k = 0.8"
stacy(sprintf("generalized_gamma(%s)", G), function(u) 1)
stacy(sprintf("exponentiated_generalized_gamma(%s, lambda = 2.5)", G), outer$exponentiated)
stacy(sprintf("kumaraswamy_generalized_gamma(%s, lambda = 1.5, phi = 3)", G), kumaraswamy)
stacy(sprintf("beta_generalized_gamma(%s, a = 1.5, b = 3)", G), outer$beta_g)
stacy(sprintf("odd_log_logistic_generalized_gamma(%s, lambda = 0.6)", G), outer$odd_log_logistic)
stacy("kummer_beta_generalized_gamma(alpha = 2, beta = 1.5, k = 0.8, a = 1.5, b = 3, c = -2)", kummer)
stacy("flexible_generalized_gamma(alpha = 2, tau = 1.5, p = 0.8)", function(u) (1 - u)^u * (u / (1 - u) - log1p(-u)))
for (k in 10:13) stacy(sprintf("generalized_gamma_%s(%s, k = 0.8, alpha = 1.5, beta = 2)", sub("compound_", "", names(outer)[k]), own[k]), outer[[k]])

frechet <- over(function(x) dweibull(1 / x, 3, 1 / 0.8) / x^2, function(x) exp(-(0.8 / x)^3))
frechet("frechet(shape = 3, scale = 0.8)", function(u) 1)
frechet("generalized_inverse_weibull(alpha = 0.8, lambda = 2.5, delta = 3)", outer$exponentiated)
frechet("lomax_inverse_weibull(beta = 2.5, a = 0.8, b = 3)", outer$proportional_hazard)
frechet("kumaraswamy_inverse_weibull(a = 0.8, b = 3, p = 1.5, q = 3)", kumaraswamy)
frechet("beta_inverse_weibull(a = 0.8, b = 3, p = 1.5, q = 3)", outer$beta_g)
frechet("transmuted_inverse_weibull(a = 0.8, b = 3, p = 0.4)", outer$transmuted)
frechet("marshall_olkin_inverse_weibull(a = 0.8, b = 3, p = 2.5)", outer$marshall_olkin)
frechet("weibull_inverse_weibull(a = 0.8, b = 3, p = 2, q = 1.5)", outer$odd_weibull)
frechet("gamma_inverse_weibull(a = 0.8, b = 3, p = 2, q = 1.5)", function(u) dgamma(-log1p(-u), 1.5, 2) / (1 - u))

real("location_scale(student_t(df = 5), location = 1, scale = 2)", function(x) dt((x - 1) / 2, 5) / 2)
law("power(gamma(shape = 2), power = 1.5)", function(x) dgamma(x^1.5, 2) * 1.5 * sqrt(x))
law("inverse(gamma(shape = 2))", function(x) dgamma(1 / x, 2) / x^2)
real(sprintf("log(%s)", W), function(x) dweibull(exp(x), 1.5, 2) * exp(x))
law("exp(logistic(location = 0.5, scale = 0.4))", function(x) dlogis(log(x), 0.5, 0.4) / x)
law("unit(gamma(shape = 2))", function(x) dgamma(-log(x), 2) / x)
law("unit_ratio(gamma(shape = 2))", function(x) dgamma(x / (1 - x), 2) / (1 - x)^2)
law("truncated(normal(mean = 1, sd = 2), lower = 0.5, upper = 6)", function(x) dnorm(x, 1, 2) / diff(pnorm(c(0.5, 6), 1, 2)), from = 0.5)
law("truncated(normal(mean = 0, sd = 1), lower = 10)", function(x) dnorm(x) / pnorm(-10), 10.1, 10)
law(sprintf("mixture(%s, gamma(shape = 20), weight = 0.3)", W), function(x) 0.3 * dweibull(x, 1.5, 2) + 0.7 * dgamma(x, 20))
put("mixture(normal(mean = -3), exponential, weight = 0.3)", 0.7, 0.3 * dnorm(3.7) + 0.7 * dexp(0.7), 0.3 * pnorm(3.7) + 0.7 * pexp(0.7))
law("zero_inflated(gamma(shape = 2), mass = 0.2)", function(x) 0.8 * dgamma(x, 2), atom = 0.2)
real("one_inflated(normal, mass = 0.2)", function(x) 0.8 * dnorm(x))
law("zero_one_inflated(beta(shape1 = 2, shape2 = 3), mass = 0.2, p = 0.25)", function(x) 0.8 * dbeta(x, 2, 3), atom = 0.15)

counts("poisson(lambda = 2.5)", function(k) dpois(k, 2.5))
counts("binomial(size = 12, prob = 0.3)", function(k) dbinom(k, 12, 0.3))
counts("feller(size = 6.5, prob = 0.3)", function(k) choose(6.5, k) * 0.3^k * 0.7^(6.5 - k), 0:6)
counts("geometric(prob = 0.3)", function(k) dgeom(k, 0.3))
counts("negative_binomial(size = 2.5, prob = 0.4)", function(k) dnbinom(k, 2.5, 0.4))
counts("negative_binomial(size = 2.5, mu = 4)", function(k) dnbinom(k, 2.5, mu = 4))
counts("touchard(lambda = 8, delta = -2.7, a = 0.4)", function(k) dpois(k, 8) * (k + 0.4)^-2.7)
counts("generalized_poisson(mu = 3, alpha = 0.2)", function(k) dpois(k, 1.875 * (1 + 0.2 * k)) / (1 + 0.2 * k))
counts("conway_maxwell_poisson(lambda = 2, nu = 0.6)", function(k) exp(k * log(2) - 0.6 * lfactorial(k)))
counts("double_poisson(mu = 3, phi = 0.6)", function(k) dpois(k, 3)^0.6 * dpois(k, k)^0.4)
counts("zero_inflated(poisson(2.5), mass = 0.2)", function(k) 0.8 * dpois(k, 2.5) + 0.2 * (k == 0))
counts("truncated(poisson(2.5), lower = 1)", function(k) dpois(k, 2.5), 1:400)
counts("exponentiated(poisson(2.5), power = 2)", function(k) ppois(k, 2.5)^2 - ppois(k - 1, 2.5)^2)
counts("mixture(poisson(1), poisson(9), weight = 0.3)", function(k) 0.3 * dpois(k, 1) + 0.7 * dpois(k, 9))

writeLines(c("call\tx\tpdf\tcdf", rows), "test/fixtures/densities.tsv")
