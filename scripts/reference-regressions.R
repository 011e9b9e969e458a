# Writes a made-up data set, and what survreg, glm and lm make of it. Run it in test/fixtures.
library(survival)
set.seed(20)
n <- 80
d <- data.frame(age = round(runif(n, 20, 80)), arm = sample(c("placebo", "Low", "high dose"), n, TRUE), tries = sample(3:12, n, TRUE))
eta <- 0.02 * (d$age - 50) + 0.5 * (d$arm == "Low")
life <- rweibull(n, 1.5, exp(2 - eta))
end <- runif(n, 0, 25)
d$time <- round(pmin(life, end), 3)
d$status <- as.integer(life <= end)
d$visits <- rpois(n, exp(0.7 + eta))
d$hits <- rbinom(n, d$tries, plogis(eta))
write.csv(d, "data/trial.csv", row.names = FALSE, quote = FALSE)
d$arm <- factor(d$arm, c("high dose", "Low", "placebo"))
tight <- glm.control(1e-14, 100)
fits <- c(
  lapply(c(weibull = "weibull", lognormal = "lognormal"), function(law) {
    survreg(Surv(time, status) ~ age + arm, d, dist = law, control = survreg.control(rel.tolerance = 1e-13))
  }),
  lapply(c(poisson = "poisson", quasipoisson = "quasipoisson"), function(law) glm(visits ~ age + arm, law, d, control = tight)),
  lapply(c(logit = "logit", probit = "probit", cloglog = "cloglog"), function(link) {
    glm(cbind(hits, tries - hits) ~ age + arm, binomial(link), d, control = tight)
  })
)
rows <- lapply(names(fits), function(name) {
  fit <- fits[[name]]
  data.frame(model = name, estimate = coef(fit), se = sqrt(diag(vcov(fit)))[1:4], loglik = as.numeric(logLik(fit)))
})
write.csv(format(do.call(rbind, rows), digits = 12, trim = TRUE), "regressions.csv", row.names = FALSE, quote = FALSE)
hazard <- with(fits$weibull, (d$time / exp(linear.predictors))^(1 / scale))
residuals <- data.frame(
  pearson = resid(fits$poisson, "pearson"), unit_deviance = resid(fits$poisson), leverage = hatvalues(fits$poisson),
  standard_deviance = rstandard(fits$poisson), cox_snell = hazard, deviance = -resid(fits$weibull, "deviance")
)
write.csv(format(residuals, digits = 10, trim = TRUE), "residuals.csv", row.names = FALSE, quote = FALSE)
