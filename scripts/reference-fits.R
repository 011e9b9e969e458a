# Writes test/fixtures/fits.csv: fits and tests of the Kevlar data, from R's own d, p and q functions and numerical derivatives.
# Usage: Rscript scripts/reference-fits.R
source("scripts/optimise.R")
x <- sort(read.csv("test/fixtures/data/kevlar-373-fatigue.csv")[[1]])
n <- length(x)
r <- 8
from_r <- function(name, start) list(d = get(paste0("d", name)), p = get(paste0("p", name)), q = get(paste0("q", name)), start = start)
families <- list(
  normal = from_r("norm", c(2, 1.5)), lognormal = from_r("lnorm", c(0.3, 1)), logistic = from_r("logis", c(1.7, 0.7)),
  weibull = from_r("weibull", c(1.3, 2)),
  gamma = list(d = function(x, a, s, ...) dgamma(x, a, scale = s, ...), p = function(x, a, s) pgamma(x, a, scale = s),
               q = function(u, a, s) qgamma(u, a, scale = s), start = c(1.6, 1.2)),
  loglogistic = list(d = function(x, a, s, log) dlogis(base::log(x), base::log(s), 1 / a, log = TRUE) - base::log(x),
                     p = function(x, a, s) plogis(log(x), log(s), 1 / a), q = function(u, a, s) exp(qlogis(u, log(s), 1 / a)),
                     start = c(2, 1.5)))

rows <- lapply(names(families), function(name) with(families[[name]], {
  logpdf <- function(t, y) d(y, t[1], t[2], log = TRUE)
  deviance <- function(t) -sum(logpdf(t, x))
  t <- minimise(deviance, start)
  score <- function(u) jacobian(function(s) logpdf(s, q(u, t[1], t[2])), t)
  J <- outer(1:2, 1:2, Vectorize(function(i, j) {
    integrate(function(z) { s <- score(plogis(z)); s[, i] * s[, j] * dlogis(z) }, -36, 33, rel.tol = 1e-10, subdivisions = 1000)$value
  }))
  edges <- q((1:(r - 1)) / r, t[1], t[2])
  cells <- function(s) diff(c(0, p(edges, s[1], s[2]), 1))
  counts <- tabulate(findInterval(x, edges, left.open = TRUE) + 1, r)
  pearson <- function(s) sum((counts - n * cells(s))^2 / (n * cells(s)))
  B <- sqrt(r) * jacobian(cells, t)
  b <- crossprod(B, (counts - n / r) / sqrt(n / r))
  W <- drop(crossprod(b, solve(crossprod(B), b)))
  P <- drop(crossprod(b, solve(J - crossprod(B), b)))
  u <- p(x, t[1], t[2])
  se <- sqrt(diag(solve(hessian(deviance, t))))
  data.frame(family = name, first = t[1], second = t[2], first_se = se[1], second_se = se[2], nrr = pearson(t) + P, dn = pearson(t) - W,
             mcculloch = W + P, pearson_fisher = pearson(minimise(pearson, t)), ad = -n - mean((2 * (1:n) - 1) * (log(u) + log1p(-rev(u)))))
}))
write.csv(do.call(rbind, rows), "test/fixtures/fits.csv", row.names = FALSE, quote = FALSE)
