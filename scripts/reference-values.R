# Writes test/fixtures/special-functions.csv: R's values of the special functions, and of their shape derivatives.
# Usage: Rscript scripts/reference-values.R
rows <- list()
record <- function(name, f, grid) {
  for (i in seq_len(nrow(grid))) {
    args <- unname(unlist(grid[i, ]))
    value <- do.call(f, as.list(args))
    rows[[length(rows) + 1]] <<- c(name, paste(sprintf("%.17g", args), collapse = " "), sprintf("%.17g", value))
  }
}
over <- function(...) expand.grid(...)

positive <- over(c(1e-300, 1e-10, 0.01, 0.3, 0.5, 0.9, 1, 1.2, 1.5, 2, 2.1, 2.5, 3.7, 7, 9.99, 10, 33.3, 170, 1e4, 1e10))
record("lgamma", lgamma, rbind(positive, over(c(-0.5, -3.3))))
record("gamma", gamma, over(c(1e-10, 0.3, 1, 2.5, 5, 11, 33.3, 170, -0.5, -3.3)))
record("digamma", digamma, rbind(positive[-1, , drop = FALSE], over(c(-0.5, -3.3))))
record("polygamma", function(k, x) psigamma(x, k), over(1:3, c(1e-10, 0.3, 1, 2.5, 9.99, 33.3, 1e4, 1e10)))
record("lbeta", lbeta, over(c(1e-8, 0.5, 3, 12, 1e6), c(0.1, 1, 9.5, 40, 1e9)))

z <- c(0, 1e-9, 0.1, 0.67, 1, 1.96, 3, 5, 9, 20, 37)
record("pnorm", pnorm, over(c(-z, z)))
record("logPnorm", function(z) pnorm(z, log.p = TRUE), over(c(-z, z, -100, -1e5)))
p <- c(1e-320, 1e-300, 1e-100, 1e-20, 1e-9, 1e-4, 0.01, 0.0669, 0.067, 0.2, 0.4999, 0.5, 0.7, 0.95, 1 - 1e-10)
record("qnorm", qnorm, over(p))
for (name in c("sin", "cos", "tan", "atan", "tanh", "asinh")) {
  record(name, get(name), over(c(-1000, -4, -0.7, 1e-9, 0.3, 0.42, 1, pi / 2, 3, pi, 12345.678)))
}
for (name in c("asin", "acos")) record(name, get(name), over(c(-1, -0.7, 1e-9, 0.3, 0.999999, 1)))
record("chiSquaredSurvival", function(x, df) pchisq(x, df, lower.tail = FALSE), over(c(1e-3, 2, 14.07, 60, 900, 1200), c(1, 2, 7, 8, 39, 400)))
large <- over(c(-5, -0.01, 0, 2, 30), 2^c(16, 34, 46))
record("chiSquaredSurvival", function(x, df) pchisq(x, df, lower.tail = FALSE), data.frame(round(large[[2]] + large[[1]] * sqrt(2 * large[[2]])), large[[2]]))

# Each shape with points from the far lower tail to the far upper one.
shapes <- c(1e-10, 0.01, 0.5, 1, 2, 3.5, 10, 50, 1000, 1e6)
gammas <- do.call(rbind, lapply(shapes, function(a) {
  x <- c(1e-200, 1e-5, 0.5, 1.9, 2.1, 30, 5000, a * c(0.5, 1, 1.01, 3), a + c(-4, 1.5, 4) * sqrt(a))
  # Our function takes log(x), whose rounding shows in the tails of a large shape. So R gets the same point.
  data.frame(x = exp(log(x[x > 0])), a = a)
}))
record("logPgamma", function(x, a) pgamma(x, a, log.p = TRUE), gammas)
record("logQgamma", function(x, a) pgamma(x, a, lower.tail = FALSE, log.p = TRUE), gammas)
betas <- over(c(1e-50, 1e-4, 0.2, 0.5, 0.8, 0.999), c(0.01, 0.5, 2, 30), c(0.1, 1, 3, 45))
record("logPbeta", function(x, a, b) pbeta(x, a, b, log.p = TRUE), rbind(betas, over(c(0.39, 0.4, 0.42), 2000, 3000)))

# R has no shape derivatives, so they are taken from its log tails by differences with Richardson's extrapolation.
slope <- function(f, at, width = at) {
  table <- sapply(0.08 * width / 2^(0:3), function(h) (f(at + h) - f(at - h)) / (2 * h))
  for (k in 1:3) table <- (4^k * table[-1] - table[-length(table)]) / (4^k - 1)
  table
}
moderate <- gammas[gammas$a >= 0.01 & gammas$a <= 1000 & gammas$x > 0.1 * gammas$a & gammas$x < 4 * gammas$a + 30, ]
moderate <- moderate[abs(moderate$x - moderate$a) < 5 * sqrt(moderate$a) + 3, ]
moderate <- rbind(moderate, data.frame(x = 2e4 + c(-1300, -300, 0, 40, 900), a = 2e4))
for (lower in c(TRUE, FALSE)) {
  first <- function(x, a) slope(function(s) pgamma(x, s, lower.tail = lower, log.p = TRUE), a, min(a, sqrt(a)))
  name <- if (lower) "logPgamma" else "logQgamma"
  record(paste0(name, "_a"), first, moderate)
  record(paste0(name, "_aa"), function(x, a) slope(function(s) first(x, s), a, min(a, sqrt(a))), moderate)
}
inner <- over(c(1e-4, 0.2, 0.8), c(0.5, 2, 30), c(0.1, 1, 3))
in_a <- function(f) function(x, a, b) slope(function(s) f(x, s, b), a, min(a, sqrt(a)))
in_b <- function(f) function(x, a, b) slope(function(s) f(x, a, s), b, min(b, sqrt(b)))
tail <- function(x, a, b) pbeta(x, a, b, log.p = TRUE)
record("logPbeta_a", in_a(tail), inner)
record("logPbeta_b", in_b(tail), inner)
record("logPbeta_aa", in_a(in_a(tail)), inner)
record("logPbeta_ab", in_a(in_b(tail)), inner)
record("logPbeta_bb", in_b(in_b(tail)), inner)

lines <- vapply(rows, paste, "", collapse = ",")
writeLines(c("name,arguments,value", unique(lines)), "test/fixtures/special-functions.csv")
