# stored/ holds one result of each kind for every format, written by tools/store-results.R. Never rewrite an old one.

for (path in list.files(test_path("stored"), full.names = TRUE)) {
  test_that(paste("the results in", basename(path), "still print and work"), {
    stored <- readRDS(path)
    for (result in stored) {
      expect_output(print(result), "[0-9]")
    }
    fits <- Filter(function(result) inherits(result, "bwbwg_fit"), stored)
    expect_setequal(names(fits), c("bwbwg", "regression", "mixture", "weissvm", "ggssvm", "jw", "sector_weibull"))
    for (fit in fits) {
      expect_output(print(summary(fit)), "[0-9]")
      expect_equal(AIC(fit), glance(fit)$AIC)
      expect_identical(rownames(confint(fit)), tidy(fit)$term)
      expect_equal(predict(fit, "W")$mean, moments_x(fit$distribution, 12)$mean)
      expect_length(residuals(fit), nobs(fit))
    }
    expect_same_fit(stored$bwbwg)
    expect_equal(dbwbwg(12, 3, stored$distribution), plain_density(12, 3))
    expect_identical(rownames(confint(stored$bootstrap)), names(coef(stored$bwbwg)))
    expect_identical(nrow(sector_table(stored$bwbwg, bootstrap = stored$bootstrap)), 17L)
  })
}

test_that("the present format has its stored sample", {
  expect_true(file.exists(test_path("stored", sprintf("format-%d.rds", wind_fit()$format))))
})

test_that("a result is plain data, which drags no environment or Java reference along", {
  fit <- local({
    unrelated <- runif(1e5)
    fit_bwbwg(speed ~ I(22.5 * k), wind, units = "degrees")
  })
  bytes <- serialize(fit, NULL, refhook = function(reference) stop("The fit holds a reference."))
  expect_lt(length(bytes), 5e4)
  expect_identical(unserialize(bytes), fit)
})

test_that("a result from a later format is refused", {
  fit <- wind_fit()
  fit$format <- fit$format + 1L
  expect_refusal(print(fit), "Install a newer bwbwg")
  expect_refusal(predict(fit), "Install a newer bwbwg")
})
