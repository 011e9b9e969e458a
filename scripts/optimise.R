# Numerical derivatives and a tight minimiser, for the reference scripts.
jacobian <- function(f, t, h = 1e-3) sapply(seq_along(t), function(k) {
  at <- function(m) f(replace(t, k, t[k] + m * h))
  (45 * (at(1) - at(-1)) - 9 * (at(2) - at(-2)) + at(3) - at(-3)) / (60 * h)
})
hessian <- function(f, t) jacobian(function(s) jacobian(f, s), t)
minimise <- function(f, t) {
  t <- optim(t, f)$par
  for (i in 1:6) t <- t - solve(hessian(f, t), jacobian(f, t))
  t
}
