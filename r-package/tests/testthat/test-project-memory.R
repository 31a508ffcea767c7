test_that("1e8 rows pass through a 256 MB heap", {
  result <- in_new_r(timeout = 600, {
    options(java.parameters = "-Xmx256m")
    fit <- bwbwg::fit_bwbwg(rep_len(wind$k, 1e8), rep_len(wind$speed, 1e8), m = 16)
    list(fit = unclass(fit)[c("nobs", "coefficients", "loglik")], heap = bwbwg::bwbwg_info()$max_heap)
  })$value
  expect_lte(result$heap, 256 * 2^20)
  expect_identical(result$fit$nobs, 100000000L)
  expect_equal(result$fit$coefficients, coef(wind_fit()), tolerance = 1e-6)
  expect_equal(result$fit$loglik / 250000, wind_fit()$loglik, tolerance = 1e-9)
})

test_that("chunks keep their labels, weights, counts and row numbers", {
  copies <- 5300
  from <- c(rep(wind$from, copies), "VRB")
  speed <- c(rep(wind$speed, copies), 1)
  weights <- c(rep(1:2, 200 * copies), 1)
  fit <- fit_bwbwg(from, speed, weights = weights)
  expected <- fit_bwbwg(speed ~ from, wind, weights = rep(1:2, 200) * copies)
  expect_same_fit(fit, expected)
  expect_identical(fit$dropped[["variable"]], 1L)
  expect_equal(independence_test(fit)$statistic, independence_test(expected)$statistic, tolerance = 1e-6)
  expect_refusal(fit_bwbwg(from, replace(speed, 2100000, -1)), "row 2,?100,?000")
  expect_refusal(fit_bwbwg(from, speed[-1]), "2120001.*2120000")
  expect_equal(tail(dbwbwg(from[-2120001], speed[-2120001], fit), 400), dbwbwg(wind$from, wind$speed, fit))
})

test_that("a small heap takes many calls, says so when rows do not fit, and goes on working", {
  result <- in_new_r({
    options(java.parameters = "-Xmx96m")
    library(bwbwg)
    fit <- fit_bwbwg(speed ~ from, wind)
    open_files <- function() length(dir("/proc/self/fd")) + nrow(showConnections(all = TRUE))
    before <- open_files()
    # Together these replies are three times the heap.
    for (i in 1:180) rbwbwg(1e5, fit)
    leaked <- open_files() - before
    long <- fit_bwbwg(rep_len(wind$k, 16e6), rep_len(wind$speed, 16e6), m = 16)
    pdf(NULL)
    list(
      leaked = leaked, plotted = identical(plot(long, "rose"), long), checked = goodness_of_fit(long)$table,
      error = tryCatch(residuals(long), error = identity),
      fit = fit_bwbwg(speed ~ from, wind)
    )
  })$value
  expect_lte(result$leaked, 0)
  expect_true(result$plotted)
  expect_equal(sum(result$checked$observed), 16e6)
  expect_s3_class(result$error, "bwbwg_engine_error")
  expect_match(conditionMessage(result$error), "java.parameters")
  expect_same_fit(result$fit)
})
