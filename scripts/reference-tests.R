# Writes test/fixtures/tests.tsv: statistics and p-values from R's own tests, or from their definitions with numerical derivatives.
# Usage: Rscript scripts/reference-tests.R
source("scripts/optimise.R")
x <- sort(read.csv("test/fixtures/data/kevlar-373-fatigue.csv")[[1]])
n <- length(x)
rows <- list()
add <- function(model, call, statistic, p = NA) rows[[length(rows) + 1]] <<- data.frame(model, call, statistic = unname(statistic), p)
chi <- function(model, call, statistic, df) add(model, call, drop(statistic), pchisq(drop(statistic), df, lower.tail = FALSE))
slope <- function(f, t) matrix(sapply(seq_along(t), function(i) {
  h <- 1e-4 * t[i] * (seq_along(t) == i)
  (8 * (f(t + h) - f(t - h)) - f(t + 2 * h) + f(t - 2 * h)) / (12 * h[i])
}), ncol = length(t))

logpdf <- function(t, y = x) dweibull(y, t[1], t[2], log = TRUE)
deviance <- function(t) -sum(logpdf(t))
mle <- minimise(deviance, c(1.3, 2))
observed <- function(t) slope(function(u) slope(deviance, u), t)
mean_of <- function(f, t, from = 0, to = Inf) integrate(function(y) f(y) * dweibull(y, t[1], t[2]), from, to, rel.tol = 1e-11)$value
score <- function(t, y) slope(function(u) logpdf(u, y), t)
expected <- function(t) outer(1:2, 1:2, Vectorize(function(i, j) mean_of(function(y) score(t, y)[, i] * score(t, y)[, j], t, to = 60)))

for (t in list(c(1.3, 2), c(1, 3.5))) {
  model <- sprintf("weibull(shape = %g, scale = %g)", t[1], t[2])
  for (exact in c(TRUE, FALSE))
    with(ks.test(x, "pweibull", t[1], t[2], exact = exact), add(model, if (exact) "ks(exact)" else "ks(asymptotic)", statistic, p.value))
}
cvm <- function(u) 1 / (12 * n) + sum((u - (2 * (1:n) - 1) / (2 * n))^2)
ad <- function(u) -n - mean((2 * (1:n) - 1) * (log(u) + log(1 - rev(u))))
u <- pweibull(x, mle[1], mle[2])
v <- pnorm(drop(scale(qnorm(u))))
add("weibull", "cvm", cvm(u))
add("weibull", "w_star", cvm(v) * (1 + 0.5 / n))
add("weibull", "a_star", ad(v) * (1 + 0.75 / n + 2.25 / n^2))

average <- function(t) t[2] * gamma(1 + 1 / t[1])
restrictions <- list(
  "shape == 1" = list(gap = function(t) t[1] - 1, fit = c(1, mean(x))),
  "shape == 1.5 & scale == 2" = list(gap = function(t) t - c(1.5, 2), fit = c(1.5, 2)),
  "shape == scale" = list(gap = function(t) t[1] - t[2], fit = rep(optimize(function(a) deviance(c(a, a)), c(0.5, 4), tol = 1e-12)$minimum, 2)),
  "mean == 2.4" = list(gap = function(t) average(t) - 2.4, fit = local({
    at <- function(a) c(a, 2.4 / gamma(1 + 1 / a))
    at(optimize(function(a) deviance(at(a)), c(0.5, 4), tol = 1e-12)$minimum)
  })))
for (name in names(restrictions)) with(restrictions[[name]], {
  df <- length(gap(mle))
  G <- slope(gap, mle)
  U <- slope(deviance, fit)
  chi("weibull", sprintf("lr(%s)", name), 2 * (deviance(fit) - deviance(mle)), df)
  for (kind in c("observed", "expected")) {
    information <- function(t) if (kind == "observed") observed(t) else n * expected(t)
    chi("weibull", sprintf("wald(%s, information = %s)", name, kind), gap(mle) %*% solve(G %*% solve(information(mle), t(G)), gap(mle)), df)
    chi("weibull", sprintf("score(%s, information = %s)", name, kind), U %*% solve(information(fit), t(U)), df)
  }
})
d <- logpdf(mle) - dlnorm(x, mean(log(x)), sd(log(x)) * sqrt((n - 1) / n), log = TRUE)
z <- sum(d) / sqrt(n * var(d))
add("weibull", "vuong(lognormal)", z, 2 * pnorm(-abs(z)))
d <- logpdf(mle) - dexp(x, 1 / mean(x), log = TRUE)
z <- (sum(d) - log(n) / 2) / sqrt(n * var(d))
add("weibull", "vuong(exponential, penalty = bic, tail = upper)", z, pnorm(-z))

# The matrices of the chi-squared tests, as the book defines them.
cv <- sd(x) * sqrt((n - 1) / n) / mean(x)
shape <- uniroot(function(a) gamma(1 + 2 / a) / gamma(1 + 1 / a)^2 - 1 - cv^2, c(0.5, 4), tol = 1e-14)$root
moments <- c(shape, mean(x) / gamma(1 + 1 / shape))
step <- moments + solve(expected(moments), colMeans(score(moments, x)))
grouped <- function(t, edges = qweibull(1:5 / 6, t[1], t[2])) {
  chances <- function(u) diff(c(0, pweibull(edges, u[1], u[2]), 1))
  p <- chances(t)
  counts <- tabulate(findInterval(x, edges, left.open = TRUE) + 1, length(p))
  list(p = p, v = (counts - n * p) / sqrt(n * p), B = slope(chances, t) / sqrt(p), J = expected(t), ends = c(0, edges, 60), r = length(p))
}
y2 <- function(g, v = g$v) v %*% solve(diag(g$r) - g$B %*% solve(g$J, t(g$B)), v)
u2 <- function(g) sum(resid(lm(g$v ~ 0 + g$B))^2)
parts <- function(sigma, v, k) sum(forwardsolve(t(chol(sigma[1:max(k), 1:max(k)])), v[1:max(k)])[k]^2)
chi("weibull", "nrr(6, estimator = one_step)", y2(grouped(step)), 5)
for (cells in c("6", "[0.5, 1, 2, 4]")) {
  at <- function(t) if (cells == "6") grouped(t) else grouped(t, c(0.5, 1, 2, 4))
  named <- function(test, more = "") sprintf("%s(%s%s)", test, cells, more)
  g <- at(mle)
  plain <- diag(g$r) - tcrossprod(sqrt(g$p))
  chi("weibull", named("nrr"), y2(g), g$r - 1)
  chi("weibull", named("nrr", ", components = [2, 4]"), parts(plain - g$B %*% solve(g$J, t(g$B)), g$v, c(2, 4)), 2)
  sigma <- plain - g$B %*% solve(crossprod(g$B), t(g$B))
  chi("weibull", named("dn", ", components = [2]"), parts(sigma, sigma %*% g$v, 2), 1)
  l <- eigen(diag(2) - solve(g$J, crossprod(g$B)))$values
  inner <- function(a) integrate(function(b) pchisq(sum(g$v^2) - l[1] * a^2 - l[2] * b^2, g$r - 3, lower.tail = FALSE) * dnorm(b), 0, 9, rel.tol = 1e-9)$value
  add("weibull", named("pearson_plugin"), sum(g$v^2), 4 * integrate(function(a) sapply(a, inner) * dnorm(a), 0, 9, rel.tol = 1e-8)$value)

  g <- at(moments)
  m <- function(t, k = 1:2) t[2]^k * gamma(1 + k / t[1])
  C <- outer(1:g$r, 1:2, Vectorize(function(j, k) mean_of(function(y) y^k - m(moments, k), moments, g$ends[j], g$ends[j + 1]))) / sqrt(g$p)
  V <- outer(1:2, 1:2, function(i, j) m(moments, i + j)) - tcrossprod(m(moments))
  H <- g$B %*% solve(slope(m, moments))
  sigma <- diag(g$r) - tcrossprod(sqrt(g$p)) + H %*% V %*% t(H) - C %*% t(H) - H %*% t(C)
  h2 <- g$v %*% solve(sigma + tcrossprod(sqrt(g$p)), g$v)
  chi("weibull", named("hrm"), h2, g$r - 1)
  chi("weibull", named("hrm", ", components = [1, 3]"), parts(sigma, g$v, c(1, 3)), 2)
  chi("weibull", named("dn", ", estimator = moments"), u2(g), g$r - 3)
  chi("weibull", named("hrm_component"), h2 - u2(g), 2)
  chi("weibull", named("singh"), y2(g, drop(g$v - g$B %*% solve(g$J, colSums(score(moments, x))) / sqrt(n))), g$r - 1)
}
cuts <- c(0, qbeta(1:4 / 5, 1, n - 1), 1)
counts <- tabulate(findInterval(x^1.5 / sum(x^1.5), cuts), 5)
A <- -diff(dbeta(cuts, 2, n - 1)) / n
chi("weibull(shape = 1.5)", "chichagov(5)", sum((counts - n / 5)^2) / (n / 5) + sum(5 * counts * A)^2 / (n * (1 - 5 * sum(A^2))), 4)

table <- do.call(rbind, rows)
table[3:4] <- lapply(table[3:4], signif, 10)
write.table(table, "test/fixtures/tests.tsv", sep = "\t", quote = FALSE, row.names = FALSE, na = "")
