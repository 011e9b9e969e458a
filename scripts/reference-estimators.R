# Writes test/fixtures/estimators.csv: Weibull fits of the Kevlar data by every estimator, under censoring, and with
# profile and bootstrap limits. It uses R's own d, p and q functions, and the package boot.
# Usage: Rscript scripts/reference-estimators.R
source("scripts/optimise.R")
x <- sort(read.csv("test/fixtures/data/kevlar-373-fatigue.csv")[[1]])
n <- length(x)
i <- 1:n
rows <- "name,values"
put <- function(name, ...) rows <<- c(rows, paste0(name, ",", paste(sprintf("%.12g", c(...)), collapse = " ")))
cdf <- function(t, y = x) pweibull(y, t[1], t[2])
logpdf <- function(t, y = x) sum(dweibull(y, t[1], t[2], log = TRUE))
fit <- function(name, f, errors = FALSE) {
  t <- minimise(f, c(1.3, 2))
  put(name, rbind(t, if (errors) sqrt(diag(solve(hessian(f, t)))) else NaN))
  invisible(t)
}

spacings <- function(t, y, end = 1) {
  gaps <- diff(c(0, cdf(t, y), end))
  tied <- c(FALSE, diff(y) == 0)
  -sum(log(gaps[c(!tied, TRUE)])) - logpdf(t, y[tied])
}
fit("mps", function(t) spacings(t, x), TRUE)
fit("mps with ties", function(t) spacings(t, ceiling(4 * x) / 4), TRUE)
fit("ls", function(t) sum((cdf(t) - i / (n + 1))^2))
fit("wls", function(t) sum((n + 1)^2 * (n + 2) / (i * (n - i + 1)) * (cdf(t) - i / (n + 1))^2))
fit("cvm", function(t) sum((cdf(t) - (2 * i - 1) / (2 * n))^2))
fit("ad", function(t) -sum((2 * i - 1) * (log(cdf(t)) + log1p(-rev(cdf(t))))) / n)
fit("rtad", function(t) -2 * sum(cdf(t)) - sum((2 * i - 1) * log1p(-rev(cdf(t)))) / n)
fit("percentile", function(t) sum((x - qweibull(i / (n + 1), t[1], t[2]))^2))
raw <- function(t) t[2]^(1:2) * gamma(1 + (1:2) / t[1])
t <- minimise(function(t) sum((raw(t) - c(mean(x), mean(x^2)))^2), c(1.3, 2))
D <- solve(jacobian(raw, t))
put("moments", rbind(t, sqrt(diag(D %*% (cov(cbind(x, x^2)) * (n - 1) / n) %*% t(D)) / n)))

early <- x[x <= 2]
late <- function(t) -sum(x > 2) * log1p(-cdf(t, 2))
fit("mle type1", function(t) late(t) - logpdf(t, early), TRUE)
fit("mps type1", function(t) late(t) + spacings(t, early, cdf(t, 2)), TRUE)
# Every second value is a failure, at which one unit is withdrawn.
seen <- x[i %% 2 == 1]
fit("mle progressive", function(t) -logpdf(t, seen) - sum(log1p(-cdf(t, seen))), TRUE)
fit("mps progressive", function(t) spacings(t, seen) - sum(log1p(-cdf(t, seen))), TRUE)
# Every third value is censored. The Kaplan-Meier estimate and the numbers at risk are those of the package survival.
steps <- summary(survival::survfit(survival::Surv(x, i %% 3 != 0) ~ 1))
stopifnot(steps$n.event == 1)
r <- steps$n.risk
left <- cumprod(r / (r + 1))
before <- c(1, head(steps$surv, -1))
fit("ls random", function(t) sum((cdf(t, steps$time) - 1 + left)^2))
fit("wls random", function(t) sum((cdf(t, steps$time) - 1 + left)^2 / (cumprod(r / (r + 2)) - left^2)))
fit("cvm random", function(t) n * sum((before - steps$surv) * (cdf(t, steps$time) - 1 + (before + steps$surv) / 2)^2))
fit("percentile random", function(t) sum((steps$time - qweibull(1 - left, t[1], t[2]))^2))
fit("mle left", function(t) -logpdf(t, x[x > 1]) - sum(x <= 1) * log(cdf(t, 1)), TRUE)
fit("mle interval", function(t) -sum(tabulate(findInterval(x, 1:3, left.open = TRUE) + 1) * log(diff(c(0, cdf(t, 1:3), 1)))), TRUE)

deviance <- function(t) -logpdf(t)
best <- minimise(deviance, c(1.3, 2))
targets <- function(t) {
  m <- t[2]^(1:4) * gamma(1 + (1:4) / t[1])
  v <- m[2] - m[1]^2
  c(qweibull(0.9, t[1], t[2]), 1 - cdf(t, 3), t[1] / t[2] * (3 / t[2])^(t[1] - 1), m[1], sqrt(v),
    (m[3] - 3 * m[1] * m[2] + 2 * m[1]^3) / v^1.5, (m[4] - 4 * m[1] * m[3] + 6 * m[1]^2 * m[2] - 3 * m[1]^4) / v^2, m[2] / t[1])
}
G <- jacobian(targets, best)
put("targets", rbind(targets(best), sqrt(diag(G %*% solve(hessian(deviance, best)) %*% t(G)))))

# Each profile holds one quantity at v, and maximises over the other coordinate u.
profiles <- list(function(v, u) c(v, u), function(v, u) c(u, v), function(v, u) c(u, v / log(10)^(1 / u)))
put("profile", mapply(function(at, estimate) {
  excess <- function(v) optimize(function(u) deviance(at(v, u)), c(0.5, 4), tol = 1e-10)$objective - deviance(best) - qchisq(0.95, 1) / 2
  c(estimate, uniroot(excess, estimate * c(0.6, 1), tol = 1e-12)$root, uniroot(excess, estimate * c(1, 1.5), tol = 1e-12)$root)
}, profiles, c(best, targets(best)[1])))

# The exponential's scale is the mean, with standard error mean / sqrt(n).
set.seed(1)
means <- boot::boot(x, function(y, k) c(mean(y[k]), mean(y[k])^2 / n), R = 1e6)
limits <- boot::boot.ci(means, type = c("perc", "basic", "stud", "bca"), L = x - mean(x))
for (type in c("percent", "basic", "student", "bca")) put(paste("bootstrap", type), limits[[type]][4:5])

writeLines(rows, "test/fixtures/estimators.csv")
