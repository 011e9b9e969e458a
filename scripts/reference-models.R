# Writes test/fixtures/models.csv and data/clusters.csv: a Tweedie fit with a latent AR(1) process to made-up clusters, from
# the equations of Holst and Jorgensen (2015), and the residuals of a double Poisson regression of data/trial.csv.
# Usage: Rscript scripts/reference-models.R
source("scripts/optimise.R")
rows <- "name,values"
put <- function(name, ...) rows <<- c(rows, paste0(name, ",", paste(sprintf("%.12g", c(...)), collapse = " ")))

set.seed(1)
clusters <- 60
x <- seq(-1, 1, length.out = 6)
X <- cbind(1, x)
draw <- function(mean, variance) rgamma(length(mean), mean^2 / variance, mean / variance)
Y <- signif(replicate(clusters, {
  level <- draw(1, 0.3)
  latent <- tail(c(filter(draw(rep(level / 2, 46), 0.2 * level), 0.5, "recursive")), 6)
  draw(exp(1 + 0.7 * x) * latent, 0.1 * exp(1 + 0.7 * x)^2 * latent)
}), 5)
write.csv(data.frame(y = c(Y), x, cluster = c(col(Y)), time = c(row(Y))), "test/fixtures/data/clusters.csv", row.names = FALSE, quote = FALSE)

# t is beta, sigma2, omega2, rho2 and alpha. The corrected Pearson function of a cluster is the gradient of its term.
parts <- function(t) {
  mu <- exp(c(X %*% t[1:2]))
  C <- outer(mu, mu) * (t[3] + t[4] * t[6]^abs(outer(1:6, 1:6, "-")) / (1 - t[6]^2)) + diag(t[5] * mu^2)
  list(e = Y - mu, D = mu * X, C = C)
}
terms <- function(t) with(parts(t), -log(det(C)) - colSums(e * solve(C, e)) - log(det(crossprod(D, solve(C, D)))) / clusters)
scores <- function(t) cbind(with(parts(t), crossprod(e, solve(C, D))), jacobian(terms, t)[, 3:6])
t <- c(1, 0.7, 0.3, 0.2, 0.1, 0.5)
for (round in 1:12) t <- t - solve(jacobian(function(s) colSums(scores(s)), t), colSums(scores(t)))
# The sensitivity is an expectation, so it is taken on residuals that have the model's mean and covariance at t.
psi <- scores(t)
Y <- with(parts(t), exp(c(X %*% t[1:2])) + sqrt(6) * t(chol(C)) %*% cbind(diag(6), -diag(6))[, rep(1:12, clusters / 12)])
bread <- solve(jacobian(function(s) colSums(scores(s)), t))
put("tweedie", t)
put("tweedie errors", sqrt(diag(bread %*% crossprod(psi) %*% t(bread))))

trial <- read.csv("test/fixtures/data/trial.csv")
y <- trial$visits
counts <- 0:100
gap <- function(y, mu) y * log(pmax(y, 1)) - y * log(mu) - y + mu
logs <- function(mu, phi) {
  terms <- counts * log(pmax(counts, 1)) - counts - lgamma(counts + 1) - phi * gap(counts, mu)
  terms - log(sum(exp(terms)))
}
mean_of <- function(t) exp(t[1] + t[2] * (trial$age - 60) / 10)
t <- minimise(function(t) -sum(mapply(function(y, mu) logs(mu, exp(t[3]))[y + 1], y, mean_of(t))), c(1, 0, 0))
phi <- exp(t[3])
units <- as.data.frame(t(mapply(function(y, mu) {
  p <- exp(logs(mu, phi))
  mean <- sum(p * counts)
  score <- sum(p * gap(counts, mu)) - gap(counts, mu)
  # At a count of 0 the likelihood rises to 1 as mu falls.
  best <- if (y == 0) 0 else optimize(function(m) logs(m, phi)[y + 1], c(1e-3, 40), maximum = TRUE, tol = 1e-10)$objective
  c(e = y - mean, v = sum(p * (counts - mean)^2), s = score[y + 1], i = sum(p * score^2), d = 2 * (best - log(p[y + 1])))
}, y, mean_of(t))))
h <- hat(sqrt(units$v) * cbind(1, trial$age), intercept = FALSE)
put("standard_pearson", with(units, e / sqrt(v * (1 - h))))
put("standard_deviance", with(units, sign(e) * sqrt(d / (1 - h))))
put("combined", with(units, (e + s) / sqrt(v + i)))
writeLines(rows, "test/fixtures/models.csv")
