test_that("the released arguments go by position or in part, and the later ones only by their full names", {
  expect_identical(fit_bwbwg("k", "speed", wind, 16, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 2, -1)$alpha, 2L)
  expect_identical(nrow(fit_bwbwg_mixture(speed ~ from, two_winds, co = 2, se = 1)$components), 2L)
  expect_refusal(fit_bwbwg(speed ~ from, wind, x_unit = "m/s"), '"x_unit".*x_units')
  expect_refusal(compare_models(speed ~ from, wind, tiem = k), '"tiem"')
})

test_that("missing may differ between the columns, and codes name calm and variable directions", {
  degrees <- c(replace(22.5 * wind$k, wind$k == 0, 360), 999, 90, 0, 990)
  rows <- data.frame(degrees = degrees, speed = c(wind$speed, 1, 90, 1, 2))
  codes <- list(calm = 0, variable = 990)
  for (missing in list(list(direction = c(999, 998), x = 90), c(direction = c(999, 998), x = 90))) {
    fit <- fit_bwbwg(speed ~ degrees, rows, units = "degrees", missing = missing, codes = codes)
    expect_same_fit(fit)
    expect_identical(fit$dropped, c(missing = 2L, calm = 1L, variable = 1L))
  }
  from <- c(wind$from, "?", "still")
  texts <- fit_bwbwg(from, c(wind$speed, 1, 1), missing = list(direction = "?"), codes = c(calm = "still"))
  expect_identical(texts$dropped, c(missing = 1L, calm = 1L, variable = 0L))
  expect_refusal(fit_bwbwg(speed ~ from, wind, missing = list(speed = 99)), 'direction and x.*"speed"')
  expect_refusal(fit_bwbwg(speed ~ from, wind, codes = 990), "calm and variable.*without a name")
})

test_that("offset turns the sectors", {
  fit <- fit_bwbwg(22.5 * wind$k + seq(1, 22, length.out = 400), wind$speed, units = "degrees", m = 16, offset = 11.25)
  expect_same_fit(fit)
  expect_equal(predict(fit)$direction, 11.25 + 22.5 * 0:15)
})

test_that("a units vector brings its units, to which other quantities are converted", {
  skip_if_not_installed("units")
  quantity <- function(values, unit) units::set_units(values, unit, mode = "standard")
  expect_null(wind_fit()$x_units)
  spellings <- c(`m/s` = "m s-1", knots = "knot", `km/h` = "km/h", mph = "mile/hour", `cm/s` = "cm/s")
  for (name in names(spellings)) {
    expect_identical(fit_bwbwg(wind$from, quantity(wind$speed, spellings[[name]]))$x_units, name)
  }
  rows <- data.frame(from = quantity(22.5 * wind$k, "degree"), speed = quantity(wind$speed, "m/s"))
  fit <- fit_bwbwg(speed ~ from, rows, calm = quantity(3.6, "km/h"))
  expect_same_fit(fit, fit_bwbwg(speed ~ from, wind, calm = 1))
  expect_equal(logLik(fit, newdata = transform(rows, speed = quantity(speed, "knot"))), logLik(fit))
  expect_equal(model.frame(fit), rows[2:1], ignore_attr = "terms")
  expect_refusal(fit_bwbwg(speed ~ from, rows, x_units = "knots"), "knots")
  expect_refusal(fit_bwbwg(speed ~ from, rows, units = "radians"), "angles in degrees")
  expect_refusal(fit_bwbwg(speed ~ from, rows, calm = quantity(1, "kg")), "cannot be converted")
})

test_that("with time of any class, the order of the rows does not matter", {
  shuffled <- withr::with_seed(1, sample(600))
  errors <- function(fit) bootstrap(fit, replicates = 5, block = 10, seed = 1)$se
  step <- (0:599) %/% 2
  hour <- timed_wind$hour
  clocks <- list(step, hour, .POSIXct(hour, "EST"), .POSIXct(hour), format(hour, "%F %R", tz = "UTC"), .Date(step))
  for (values in clocks) {
    rows <- transform(timed_wind, clock = values)
    fit <- fit_bwbwg(speed ~ from, rows[shuffled, ], time = clock, series = station)
    expect_equal(errors(fit), errors(fit_bwbwg(speed ~ from, rows, time = "clock", series = "station")))
    expect_equal(model.frame(fit)$`(time)`, values[shuffled])
  }
  expect_refusal(fit_bwbwg(speed ~ from, timed_wind, time = hour), "series")
})

test_that("64-bit integers stay exact as keys, and are numbers elsewhere", {
  skip_if_not_installed("bit64")
  keys <- bit64::as.integer64(c("-2", "-1", "0", "9007199254740992", "9007199254740993", NA))
  rows <- transform(two_winds, step = rep(1:100, each = 6))
  rows$id <- rep(rev(keys), 100)
  table <- suppressWarnings(fit_bwbwg_by(speed ~ from, rows, by = id), classes = "bwbwg_warning")
  expect_identical(as.character(table$id), as.character(keys))
  expect_equal(table$nobs, rep(100, 6))
  fit <- fit_bwbwg(speed ~ from, rows, time = bit64::as.integer64(step), series = id, subset = !is.na(id))
  expect_identical(as.character(model.frame(fit)$`(series)`[1:5]), as.character(keys[5:1]))
  expect_same_fit(fit_bwbwg(bit64::as.integer64(wind$k), wind$speed, m = 16))
  expect_refusal(fit_bwbwg(speed ~ from, rows, time = id), "9007199254740993 in row 2")
})

test_that("new rows are scored under the fit's own options", {
  fit <- fit_bwbwg(speed ~ I(22.5 * k), transform(wind, n = 2), units = "degrees", missing = 99, weights = n)
  other <- plain_sample(50, seed = 3)
  terms <- log(plain_density(other$k, other$speed, fitted_parameters(fit)))
  scored <- logLik(fit, newdata = rbind(other, data.frame(k = 1, speed = 99, from = "NNE")))
  expect_equal(scored, structure(sum(terms), df = 6L, nobs = 50L, class = "logLik"))
  expect_equal(c(logLik(fit, newdata = transform(other, n = 1:50))), sum(1:50 * terms))
  expect_equal(c(logLik(wind_fit(), newdata = other[1, ])), terms[1], tolerance = 1e-6)
  expect_refusal(logLik(fit, newdata = other["k"]), '"speed"')
  expect_refusal(logLik(fit, new_data = other), '"new_data"')
})
