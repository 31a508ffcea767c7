test_that("the published wind estimates give their known values", {
  dist <- wind_distribution()
  expect_equal(dbwbwg(12, 3, dist, log = TRUE), -4.16275215, tolerance = 1e-8)
  expect_equal(correlation(dist), 0.18253673, tolerance = 1e-7)
  expect_identical(modes(dist)[1], 13L)
  expect_equal(direction_pmf(dist), setNames(plain_sectors()$probability, 0:15))
  expect_output(print(dist), "0.873")
})

test_that("the direction given x follows Bayes's rule", {
  joint <- rbind(plain_density(0:15, 1), plain_density(0:15, 8))
  expect_equal(direction_pmf(wind_distribution(), c(1, 8)), joint / rowSums(joint), ignore_attr = "dimnames")
  expect_equal(unname(direction_pmf(wind_distribution(), 8)), joint[2, ] / sum(joint[2, ]))
  dist <- bwbwg(m = 10, alpha = 0, epsilon = -1, q = 0.5, d = 0.5, mu = pi / 4, beta = 0.5, gamma = 0.5)
  expect_identical(vapply(c(25, 100, 1200), function(x) modes(dist, x)[1], 0L), c(8L, 7L, 6L))
})

test_that("x given a direction is R's Weibull, in both tails and in logs", {
  dist <- wind_distribution()
  scale <- plain_sectors()$scale[c(4, 14)]
  x <- c(-1, 0, 1e-8, 2, 9, 300, Inf, 5)
  for (in_logs in c(FALSE, TRUE)) {
    expect_equal(dbwbwg_x(x[-7], dist, c(3, 13), in_logs), dweibull(x[-7], 1.781, scale, in_logs))
    p <- if (in_logs) c(-Inf, -500, -1000, -1, -1e-20, 0) else c(0, 1e-300, 0.3, 0.5, 0.999, 1)
    for (lower in c(FALSE, TRUE)) {
      expect_equal(pbwbwg_x(x, dist, c(3, 13), lower, in_logs), pweibull(x, 1.781, scale, lower, in_logs))
      expect_equal(qbwbwg_x(p, dist, c(3, 13), lower, in_logs), qweibull(p, 1.781, scale, lower, in_logs))
    }
  }
  mean <- scale * gamma(1 + 1 / 1.781)
  expect_equal(moments_x(dist, c(3, 13)), data.frame(mean = mean, variance = scale^2 * gamma(1 + 2 / 1.781) - mean^2))
})

test_that("the marginal of x mixes the sectors", {
  dist <- wind_distribution()
  sectors <- plain_sectors()
  expect_equal(dbwbwg_x(3, dist), sum(plain_density(0:15, 3)))
  expect_equal(pbwbwg_x(3, dist), sum(sectors$probability * pweibull(3, 1.781, sectors$scale)))
  expect_equal(pbwbwg_x(qbwbwg_x(c(0.01, 0.9), dist), dist), c(0.01, 0.9))
  expect_equal(moments_x(dist)$mean, integrate(function(x) x * dbwbwg_x(x, dist), 0, Inf)$value, tolerance = 1e-6)
})

test_that("arguments recycle and keep their shape, and NA stays NA", {
  dist <- wind_distribution()
  expect_equal(dbwbwg(0:1, 1:5, dist), plain_density(c(0, 1, 0, 1, 0), 1:5))
  expect_identical(dbwbwg(integer(), 1, dist), double())
  expect_identical(pbwbwg_x(double(), dist), double())
  values <- dbwbwg(c(NA, 1, NaN, 1, 16, 0.5), c(1, NA, 1, NaN, 1, 1), dist)
  expect_identical(is.nan(values), c(FALSE, FALSE, TRUE, TRUE, FALSE, FALSE))
  expect_equal(values, c(NA, NA, NaN, NaN, 0, 0))
  expect_identical(pbwbwg_x(NA, dist), NA_real_)
  expect_warning(expect_true(is.nan(qbwbwg_x(1.5, dist))), "NaNs produced")
  expect_warning(expect_true(is.nan(pbwbwg_x(1, dist, direction = 99))), "NaNs produced")
  expect_named(qbwbwg_x(c(median = 0.5), dist), "median")
  expect_named(dbwbwg(c(a = 1, b = 2), 3, dist), c("a", "b"))
  expect_identical(dim(pbwbwg_x(matrix(1:6, 2), dist, 3)), 2:3)
  expect_equal(outer(0:2, 1:2, dbwbwg, dist), outer(0:2, 1:2, plain_density))
  expect_refusal(dbwbwg(as.difftime(60, units = "mins"), 3, dist), "sector indices or labels")
  expect_refusal(dbwbwg(1, "3", dist), "x must be numeric")
  expect_refusal(dbwbwg(1, 3, wind_parameters), "dist must be a distribution")
  expect_refusal(dbwbwg(1, 3, dist, log = NA), "TRUE or FALSE")
})

test_that("a fit's distribution knows its labels", {
  fit <- wind_fit()
  expect_equal(dbwbwg(factor(c("W", "N")), 3, fit$distribution), plain_density(c(12, 0), 3, fitted_parameters(fit)))
  expect_identical(expect_silent(pbwbwg_x(3, fit, c("W", NA)))[2], NA_real_)
  expect_named(direction_pmf(fit$distribution), compass)
  expect_identical(correlation(fit), correlation(fit$distribution))
})

test_that("parameters are checked, and boundaries allowed", {
  with_parameters <- function(...) do.call(bwbwg, modifyList(wind_parameters, list(...)))
  expect_refusal(with_parameters(q = 1.5), "q .*1.5")
  expect_refusal(with_parameters(alpha = 2.5), "alpha")
  expect_refusal(with_parameters(beta = NULL), "lacks beta")
  expect_equal(unname(direction_pmf(with_parameters(q = 0))), as.double(0:15 == 7))
  expect_identical(with_parameters(d = Inf)$parameters[["d"]], Inf)
  expect_identical(with_parameters(q = c(estimate = 0.873)), wind_distribution())
})

test_that("draws follow the distribution and obey set.seed", {
  dist <- wind_distribution()
  withr::local_seed(1)
  draws <- rbwbwg(20000, dist)
  expect_gt(chisq.test(tabulate(draws$direction + 1L, 16), p = plain_sectors()$probability)$p.value, 0.001)
  expect_gt(ks.test(pweibull(draws$x, 1.781, plain_sectors()$scale[draws$direction + 1L]), "punif")$p.value, 0.001)
  expect_false(identical(rbwbwg(20000, dist), draws))
  expect_identical(withr::with_seed(1, rbwbwg(20000, dist)), draws)
  expect_identical(rbwbwg(0, dist), data.frame(direction = integer(), x = double()))
  expect_identical(nrow(rbwbwg(c(7, 7, 7), dist)), 3L)
  expect_refusal(rbwbwg(-1, dist), "n must be a whole number")
})

test_that("degrees are never read as an index in silence", {
  fit <- fit_bwbwg(wind$k * 22.5, wind$speed, units = "degrees")
  expect_warning(as_index <- moments_x(fit, 4), 'pass units="degrees"', class = "bwbwg_data_warning")
  expect_identical(expect_silent(moments_x(fit, 4, units = "index")), as_index)
  expect_equal(moments_x(fit, c(90, 30, -1), units = "degrees")$mean, predict(fit, c(90, 30, 359))$mean)
  expect_equal(dbwbwg(pi / 2, 3, fit, units = "radians"), plain_density(4, 3, fitted_parameters(fit)))
  expect_identical(pbwbwg_x(3, fit, "E"), pbwbwg_x(3, fit, 90, units = "degrees"))
  expect_identical(qbwbwg_x(0.5, fit, NA, units = "degrees"), NA_real_)
  expect_refusal(dbwbwg_x(3, fit, 999, units = "degrees"), "more than a full turn")
})

test_that("directions go in and come out in any units", {
  dist <- wind_distribution()
  expect_identical(modes(dist, units = "degrees")[1], 292.5)
  expect_identical(modes(dist, units = "labels")[1], "WNW")
  expect_named(direction_pmf(dist, units = "labels"), compass)
  expect_identical(colnames(direction_pmf(dist, 1:2, units = "degrees"))[2], "22.5")
  indices <- withr::with_seed(1, rbwbwg(20, dist))$direction
  expect_identical(withr::with_seed(1, rbwbwg(20, dist, units = "labels"))$direction, compass[indices + 1])
  expect_equal(dbwbwg(as.difftime(100, units = "mins"), 3, dist, units = "hours"), plain_density(1, 3))
  coding <- list(type = "angles", units = "degrees", template = "none", modulo = "asis", zero = 0, rotation = "counter")
  expect_equal(dbwbwg(structure(0, circularp = coding, class = c("circular", "numeric")), 3, dist), plain_density(4, 3))
})

test_that("expect_x integrates any function", {
  dist <- wind_distribution()
  sectors <- plain_sectors()
  expect_equal(expect_x(dist, function(x) x^3), sum(sectors$probability * sectors$scale^3) * gamma(1 + 3 / 1.781))
  expect_equal(
    expect_x(dist, function(x) if (x > 7) 1 else 0, c(a = 45, b = NA, c = 292.5), units = "degrees"),
    setNames(pweibull(7, 1.781, sectors$scale[c(3, NA, 14)], lower.tail = FALSE), c("a", "b", "c"))
  )
  expect_equal(expect_x(dist, function(x) 1, lb = 1, ub = 4), diff(pbwbwg_x(c(1, 4), dist)))
  expect_refusal(expect_x(dist, approxfun(c(3, 25), 0:1)), "f gives NaN")
  expect_refusal(expect_x(dist, 3), "f must be a function")
})
