# stored/ holds one result of each kind for every format, written by tools/store-results.R. Never rewrite an old one.

for (path in list.files(test_path("stored"), full.names = TRUE)) {
  test_that(paste("the results in", basename(path), "still print and work"), {
    stored <- readRDS(path)
    for (result in stored) {
      expect_output(print(result), "[0-9]")
    }
    fits <- Filter(function(result) inherits(result, "bwbwg_fit"), stored)
    released <- c("bwbwg", "regression", "mixture", "weissvm", "ggssvm", "jw", "sector_weibull")
    expect_identical(setdiff(released, names(fits)), character())
    for (fit in fits) {
      expect_output(print(summary(fit)), "[0-9]")
      expect_equal(AIC(fit), glance(fit)$AIC)
      expect_identical(rownames(suppressWarnings(confint(fit), classes = "bwbwg_fit_warning")), tidy(fit)$term)
      expect_equal(predict(fit, "W")$mean, moments_x(fit$distribution, "W")$mean)
      expect_length(residuals(fit), nobs(fit))
      expect_identical(nrow(augment(fit)), nobs(fit))
      expect_equal(logLik(fit, newdata = model.frame(fit)), logLik(fit))
      expect_identical(nrow(simulate(fit, seed = 1)), nobs(fit))
    }
    for (result in Filter(function(result) inherits(result, "bwbwg_result"), stored)) {
      expect_true(jsonlite::validate(jsonlite::toJSON(as.list(result))))
    }
    expect_warning(AIC(stored$bwbwg, stored$regression), "regression")
    expect_silent(AIC(stored$bwbwg, wind_fit()))
    expect_identical(simulate(stored$regression)$direction, wind$from)
    expect_identical(tidy(stored$goodness)$p.value, stored$goodness$p_value)
    expect_equal(sqrt(diag(vcov(stored$bootstrap))), stored$bootstrap$se)
    expect_same_fit(stored$bwbwg)
    expect_equal(dbwbwg(12, 3, stored$distribution), plain_density(12, 3))
    expect_identical(rownames(confint(stored$bootstrap)), names(coef(stored$bwbwg)))
    expect_identical(nrow(sector_table(stored$bwbwg, bootstrap = stored$bootstrap)), 17L)
  })
}

test_that("the results in time of format 2 keep their times and series", {
  stored <- readRDS(test_path("stored", "format-2.rds"))
  expect_identical(stored$timed$x_units, "knots")
  expect_identical(model.frame(stored$timed)$`(time)`, timed_wind$hour)
  expect_equal(sort(unique(fill_gaps(stored$persistence)$time)), unique(timed_wind$hour))
  expect_identical(nrow(state_probabilities(stored$hmm)), 600L)
  expect_identical(tidy(stored$homogeneity)$p.value, stored$homogeneity$p_value)
})

test_that("a fit of format 1, which has no call, says why it cannot be updated", {
  expect_refusal(update(readRDS(test_path("stored", "format-1.rds"))$bwbwg, m = 8), "earlier release")
})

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
