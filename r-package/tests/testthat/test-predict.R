test_that("predictions are the fitted Weibull of each sector", {
  fit <- wind_fit()
  scale <- plain_sectors(fitted_parameters(fit))$scale
  table <- predict(fit)
  expect_named(table, c("direction", "mean", "variance", "mean_lower", "mean_upper", "lower", "upper"))
  expect_identical(table$direction, compass)
  expect_equal(table$mean, scale * gamma(1 + 1 / coef(fit)[["gamma"]]))
  expect_equal(predict(fit, level = 0.5)$upper, qweibull(0.75, coef(fit)[["gamma"]], scale), tolerance = 0.01)
  expect_true(all(table$lower < table$mean_lower & table$mean_lower < table$mean & table$mean < table$mean_upper))
})

test_that("directions are coded as the data were, alone or in newdata", {
  fit <- wind_fit()
  expected <- predict(fit)$mean[c(13, 2)]
  expect_equal(predict(fit, c("w", "N-NE"))$mean, expected)
  expect_equal(predict(fit, "W")$mean, expected[1])
  expect_equal(predict(fit, c("W", NA))$mean, c(expected[1], NA))
  expect_equal(predict(fit, newdata = data.frame(k = 1:2, from = factor(c("W", "NNE"))))$mean, expected)
  expect_equal(predict(fit, data.frame(direction = c("W", "NNE")))$mean, expected)
  expect_identical(nrow(predict(fit, character())), 0L)
  in_degrees <- fit_bwbwg(speed ~ I(22.5 * k), wind, units = "degrees")
  expect_equal(predict(in_degrees, c(268, 20))$mean, expected)
  expect_equal(predict(in_degrees, newdata = list(k = c(12, 1)))$mean, expected)
  expect_refusal(predict(fit, newdata = data.frame(wd = "W")), '"from"')
  expect_refusal(predict(fit, "W", newdata = wind), "not both")
  expect_refusal(predict(fit, c("W", "up")), "up")
  expect_refusal(predict(fit, wind$wd), "NULL")
})

test_that("residuals line up with the rows given", {
  gappy <- rbind(data.frame(k = 0, speed = c(NA, 0), from = "N"), wind)
  fit <- fit_bwbwg(speed ~ from, gappy)
  scale <- plain_sectors(fitted_parameters(fit))$scale[wind$k + 1]
  expect_equal(residuals(fit), c(NA, NA, qnorm(pweibull(wind$speed, coef(fit)[["gamma"]], scale))))
})

test_that("simulate gives data coded as the originals, and leaves R's generator alone when seeded", {
  fit <- wind_fit()
  withr::local_seed(5)
  before <- .Random.seed
  draws <- simulate(fit, nsim = 25, seed = 1)
  expect_identical(.Random.seed, before)
  expect_identical(simulate(fit, nsim = 25, seed = 1), draws)
  expect_identical(draws$sim, rep(1:25, each = 400))
  expect_equal(coef(fit_bwbwg(x ~ direction, draws)), coef(fit), tolerance = 0.05)
  expect_identical(attr(simulate(fit), "seed"), before)
  expect_false(identical(.Random.seed, before))
  expect_identical(nrow(simulate(fit, nsim = 0)), 0L)
})

test_that("simulating from a regression keeps its directions", {
  degrees <- 22.5 * wind$k + seq(0, 9, length.out = 400)
  fit <- fit_bwbwg_regression(c(NA, degrees), c(1, wind$speed), units = "degrees", m = 16)
  draws <- simulate(fit, nsim = 25, seed = 1)
  expect_identical(draws$direction, rep(22.5 * wind$k, 25))
  refit <- fit_bwbwg_regression(x ~ direction, draws, units = "degrees", epsilon = fit$epsilon)
  expect_equal(coef(refit), coef(fit), tolerance = 0.05)
})

test_that("n sets the rows of each simulated data set", {
  expect_identical(simulate(wind_fit(), nsim = 2, n = 3)$sim, rep(1:2, each = 3))
})
