test_that("the log-likelihood is that of the estimates, and no step from them improves it", {
  fit <- wind_fit()
  loglik <- function(p) sum(log(plain_density(wind$k, wind$speed, p)))
  estimates <- fitted_parameters(fit)
  expect_equal(fit$loglik, loglik(estimates), tolerance = 1e-10)
  expect_gt(fit$loglik, loglik(wind_parameters))
  for (name in names(coef(fit))) {
    for (step in c(-1e-3, 1e-3)) {
      expect_lt(loglik(replace(estimates, name, estimates[[name]] + step)), fit$loglik)
    }
  }
  information <- optimHess(coef(fit), function(values) -loglik(modifyList(estimates, as.list(values))))
  expect_equal(vcov(fit), solve(information), tolerance = 1e-3)
  expect_equal(fit$se, sqrt(diag(vcov(fit))))
})

test_that("a fit answers R's generics", {
  fit <- wind_fit()
  expect_named(coef(fit), c("q", "d", "mu", "beta", "gamma"))
  expect_identical(nobs(fit), 400L)
  expect_identical(fit$m, 16L)
  expect_true(fit$converged)
  expect_identical(fit$boundary, character())
  expect_equal(AIC(fit), 12 - 2 * fit$loglik)
  expect_equal(BIC(fit), 6 * log(400) - 2 * fit$loglik)
  expect_equal(c(fit$aic, fit$bic), c(AIC(fit), BIC(fit)))
  expect_equal(AIC(fit, fit_cylindrical(speed ~ from, wind, model = "jw"))$df, c(6, 3))
  expect_output(expect_invisible(print(fit)), "gamma")
  expect_output(print(summary(fit)), "WNW")
  expect_equal(summary(fit)$coefficients$estimate, unname(coef(fit)))
  expect_identical(
    glance(fit)[c("nobs", "logLik", "alpha")], data.frame(nobs = 400L, logLik = fit$loglik, alpha = fit$alpha)
  )
})

test_that("confint and tidy give limits round the estimates", {
  fit <- fit_bwbwg(speed ~ from, wind, alpha = 7, epsilon = 1)
  limits <- confint(fit, level = 0.9)
  expect_identical(dimnames(limits), list(names(coef(fit)), c("5 %", "95 %")))
  expect_equal(limits["gamma", ], coef(fit)[["gamma"]] + qnorm(c(0.05, 0.95)) * fit$se[["gamma"]],
    tolerance = 0.005, ignore_attr = TRUE
  )
  expect_identical(confint(fit, c("d", "q"), 0.9), limits[2:1, ])
  expect_identical(confint(fit, 5, 0.9), limits[5, , drop = FALSE])
  expect_refusal(confint(fit, "lambda"), "parm must pick among")
  expect_refusal(confint(fit, level = 95), "level")
  table <- tidy(fit, conf.int = TRUE, conf.level = 0.9)
  expect_named(table, c("term", "estimate", "std.error", "conf.low", "conf.high"))
  expect_equal(table$conf.high, unname(limits[, 2]))
  expect_named(tidy(fit), c("term", "estimate", "std.error"))
})

test_that("alpha and epsilon can be fixed", {
  fit <- fit_bwbwg(speed ~ from, wind, alpha = 2, epsilon = -1)
  expect_identical(c(fit$alpha, fit$epsilon), c(2L, -1L))
  expect_lt(fit$loglik, wind_fit()$loglik)
  expect_identical(fit_bwbwg_regression(speed ~ from, wind, epsilon = -1)$epsilon, -1L)
})

test_that("warnings and errors have classes of their own", {
  boundary <- expect_warning(fit <- fit_bwbwg(rep(3, 400), wind$speed, m = 16), class = "bwbwg_boundary_warning")
  expect_s3_class(boundary, "bwbwg_warning")
  expect_true("q" %in% fit$boundary)
  expect_identical(fit$se[["q"]], NA_real_)
  expect_warning(fit_bwbwg(wind$from, replace(wind$speed, 9, 9999)), "row 9", class = "bwbwg_data_warning")
  error <- expect_refusal(fit_bwbwg(replace(wind$k, 4, 270), wind$speed, m = 16), "270 in row 4")
  expect_s3_class(error, "bwbwg_error")
  expect_false(grepl("java|Exception", conditionMessage(error)))
  expect_refusal(fit_bwbwg(wind$from, rep(2, 400)), "equal|same")
  expect_refusal(fit_bwbwg("N", 2), "row")
  expect_refusal(fit_bwbwg(character(), double()), "row")
})

test_that("a misspelt or mistyped argument is refused", {
  fit <- wind_fit()
  expect_error(fit_bwbwg(speed ~ from, wind, resolutoin = 1), "resolutoin")
  expect_refusal(predict(fit, levle = 0.9), '"levle".*direction, level, newdata')
  expect_refusal(confint(fit, conf.level = 0.9), "conf.level")
  expect_refusal(residuals(fit, type = "pearson"), "type")
  expect_refusal(residuals(fit, "pearson"), "Too many")
  expect_refusal(simulate(fit, sede = 1), "sede")
  expect_refusal(tidy(fit, conf_int = TRUE), "conf_int")
  expect_refusal(plot(fit, knid = "rose"), "knid")
  expect_refusal(fit_bwbwg(wind$k, wind$speed, m = "16"), 'm must be one number, but is "16"')
  expect_refusal(fit_bwbwg(wind$k, wind$speed, m = c(8, 16)), "m must be one number")
  expect_refusal(fit_bwbwg(speed ~ from, wind, alpha = NA), "alpha must be one number")
  expect_refusal(fit_cylindrical(speed ~ from, wind, model = "weibull"), 'model is "weibull", but it must be one of')
  expect_refusal(fit_cylindrical(speed ~ from, wind, model = "mixture"), "must be one of")
  expect_refusal(fit_bwbwg_mixture(speed ~ from, wind, components = "best"), 'a number or "auto"')
  expect_refusal(goodness_of_fit(lm(speed ~ k, wind)), "fit must be a fit")
})

test_that("every rival is a full member", {
  for (model in c("weissvm", "ggssvm", "jw", "sector_weibull")) {
    fit <- fit_cylindrical(speed ~ from, wind, model = model)
    expect_identical(fit$model, model)
    expect_null(fit$alpha)
    expect_identical(glance(fit)$alpha, NA_integer_)
    expect_equal(sum(dbwbwg(wind$from, wind$speed, fit$distribution, log = TRUE)), fit$loglik, tolerance = 1e-8)
    expect_equal(predict(fit)$mean, moments_x(fit$distribution, compass)$mean)
    expect_identical(rownames(confint(fit)), names(coef(fit)))
    expect_identical(nrow(simulate(fit)), 400L)
  }
})

test_that("a mixture finds two populations, and tells their rows apart", {
  both <- rbind(two_winds, data.frame(k = NA, speed = 1, from = NA))
  withr::local_seed(1)
  before <- .Random.seed
  fit <- fit_bwbwg_mixture(speed ~ from, both)
  expect_identical(.Random.seed, before)
  expect_setequal(fit$components$alpha, c(2L, 10L))
  expect_equal(min(fit$selection$bic, na.rm = TRUE), BIC(fit))
  expect_equal(sum(dbwbwg(both$from, both$speed, fit$distribution, log = TRUE), na.rm = TRUE), fit$loglik)
  shares <- component_probabilities(fit)
  expect_equal(unname(rowSums(shares)), c(rep(1, 600), NA))
  expect_gt(mean(shares[1:300, which(fit$components$alpha == 2)]), 0.95)
  expect_identical(nrow(fit_bwbwg_mixture(speed ~ from, both, components = 3, seed = 7)$components), 3L)
  expect_refusal(component_probabilities(wind_fit()), "mixture")
})
