test_that("the independence test is the likelihood ratio against one Weibull", {
  fit <- fit_bwbwg_regression(speed ~ from, wind)
  plain <- optim(c(2, 4), function(p) -sum(dweibull(wind$speed, p[1], p[2], log = TRUE)))
  test <- independence_test(fit)
  expect_s3_class(test, "htest")
  expect_equal(unname(test$statistic), 2 * (fit$loglik + plain$value), tolerance = 1e-5)
  expect_identical(test$parameter, c(df = 2))
  expect_equal(log(test$p.value), pchisq(unname(test$statistic), 2, lower.tail = FALSE, log.p = TRUE))
  expect_output(print(test), "data:  speed and from")
  expect_equal(independence_test(fit, "permutation", replicates = 99)$p.value, 0.01)
  expect_refusal(independence_test(fit, "chisq"), "chisq")
})

test_that("set.seed and seed each make random results repeatable", {
  unrelated <- fit_bwbwg(wind$from, rev(wind$speed))
  results <- list(
    function(...) independence_test(unrelated, "permutation", replicates = 199, ...)$p.value,
    function(...) bootstrap(unrelated, replicates = 20, ...)$estimates,
    function(...) simulation_study(wind_distribution(), 50, replicates = 10, ...)$estimates
  )
  for (result in results) {
    expect_identical(withr::with_seed(1, result()), withr::with_seed(1, result()))
    expect_false(identical(withr::with_seed(1, result()), withr::with_seed(2, result())))
    expect_identical(withr::with_seed(1, result(seed = 2^40)), withr::with_seed(2, result(seed = 2^40)))
  }
  expect_refusal(bootstrap(unrelated, seed = 1.5), "seed")
})

test_that("the comparison holds each model's own fit, best first", {
  table <- compare_models(c(wind$from, "N"), c(wind$speed, 0))
  expect_named(table, c("model", "n_params", "loglik", "aic", "bic", "delta_aic", "error"))
  expect_setequal(table$model, c("bwbwg(+1)", "bwbwg(-1)", "weissvm", "ggssvm", "jw", "sector_weibull"))
  expect_false(is.unsorted(table$aic))
  expect_identical(table$n_params[table$model == "sector_weibull"], 47L)
  expect_identical(table$error, rep(NA_character_, 6))
  expect_equal(table$loglik[table$model == "bwbwg(-1)"], fit_bwbwg(speed ~ from, wind, epsilon = -1)$loglik)
  expect_identical(attr(table, "dropped"), c(missing = 0L, calm = 1L, variable = 0L))
  regressions <- compare_models(speed ~ from, wind, regression = TRUE)
  expect_equal(regressions$aic[1], AIC(fit_bwbwg_regression(speed ~ from, wind)))
  expect_true(13L %in% compare_models(speed ~ from, wind, mixture = 2, seed = 1)$n_params)
})

test_that("goodness of fit accepts the true model and rejects a wrong one", {
  result <- goodness_of_fit(wind_fit(), seed = 1)
  expect_gt(result$p_value, 0.01)
  expect_equal(sum(result$table$observed), 400)
  expect_equal(sum(result$table$expected), 400)
  expect_output(print(result), "p")
  expect_lt(goodness_of_fit(fit_cylindrical(speed ~ from, wind, model = "jw"), seed = 1)$p_value, 0.01)
})

test_that("on independent rows the bootstrap agrees with the information", {
  fit <- wind_fit()
  resamples <- bootstrap(fit, replicates = 299, seed = 1)
  expect_named(resamples$se, names(coef(fit)))
  expect_equal(resamples$se[["gamma"]] / fit$se[["gamma"]], 1, tolerance = 0.2)
  expect_identical(nrow(resamples$estimates), 299L)
  expect_equal(sum(resamples$choices$share[resamples$choices$parameter == "alpha"]), 1)
  expect_warning(limits <- confint(fit, "gamma", 0.9), "alpha")
  expect_equal(confint(resamples, "gamma", 0.9), limits, tolerance = 0.03)
  expect_output(print(resamples), "gamma")
  expect_identical(bootstrap(fit, 20, block = 10, seed = 1)$block, 10L)
  expect_gte(bootstrap(fit, 20, block = "auto", seed = 1)$block, 1L)
  expect_refusal(bootstrap(fit, replicates = 1e6 + 1), "million|1,000,000|1000000")
})

test_that("a simulation study has a row for each fit", {
  study <- simulation_study(wind_distribution(), n = c(200, 800), replicates = 30, seed = 1)
  expect_identical(nrow(study$estimates), 60L)
  expect_equal(mean(study$estimates$gamma), 1.781, tolerance = 0.03)
  expect_setequal(study$table$n, c(200L, 800L))
  expect_s3_class(study$counts, "data.frame")
  expect_output(print(study), "800")
})
