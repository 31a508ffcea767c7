test_that("columns may come as vectors, by name or by formula", {
  expected <- fit_bwbwg(wind$k, wind$speed, m = 16)
  expect_same_fit(fit_bwbwg(wind$from, wind$speed), expected)
  expect_same_fit(fit_bwbwg("from", "speed", data = wind), expected)
  expect_same_fit(fit_bwbwg("from", wind$speed, data = wind), expected)
  expect_same_fit(fit_bwbwg(from, speed, data = wind), expected)
  expect_same_fit(local({
    k <- "speed"
    fit_bwbwg("from", k, data = wind)
  }), expected)
  expect_same_fit(fit_bwbwg(speed ~ from, wind), expected)
  expect_same_fit(fit_bwbwg(wind$speed ~ wind$from), expected)
  expect_same_fit(fit_bwbwg(speed ~ from, data = as.list(wind)), expected)
  expect_same_fit(fit_bwbwg(speed ~ k, data = as.matrix(wind[1:2]), m = 16), expected)
  expect_same_fit(fit_bwbwg(wind["from"], wind["speed"]), expected)
  expect_same_fit(do.call(fit_bwbwg, list(wind$from, wind$speed)), expected)
  step <- 22.5
  expect_same_fit(fit_bwbwg(speed ~ I(k * step), wind, units = "degrees"), expected)
  odd <- setNames(wind, c("k", "speed (m/s)", "from `where`"))
  expect_same_fit(fit_bwbwg("from `where`", "speed (m/s)", odd), expected)
  expect_same_fit(fit_bwbwg(`speed (m/s)` ~ k, odd, m = 16), expected)
})

test_that("a column that cannot be found, or a formula that could be misread, is refused", {
  expect_refusal(fit_bwbwg("wd", "speed", data = wind), '"wd".*Its columns are "k", "speed", "from"')
  expect_refusal(fit_bwbwg(speed ~ time, wind), '"time".*no such column')
  expect_refusal(fit_bwbwg(speed ~ from), "data= was not given")
  expect_refusal(fit_bwbwg("from", "speed"), "data=")
  expect_refusal(fit_bwbwg(speed ~ from, cbind(wind, wind)), "2 columns of that name")
  expect_refusal(fit_bwbwg(sqrt(sped) ~ from, wind), "sped")
  for (formula in c(speed ~ k + speed, speed ~ k - 1, speed ~ ., speed ~ 1, ~k, speed ~ k | from)) {
    expect_refusal(fit_bwbwg(formula, wind, m = 16), "one column on each side")
  }
  expect_refusal(fit_bwbwg(speed ~ k, 16, data = wind), "names both columns")
  expect_refusal(fit_bwbwg(wind, wind$speed), "Give direction and x")
  expect_refusal(fit_bwbwg(wind$from, wind$sped), "x is absent or NULL")
  expect_refusal(fit_bwbwg(speed ~ from, data = "wind.csv"), "data must be a data frame")
  expect_refusal(fit_bwbwg(wind$from, wind$speed[-1]), "399")
})

test_that("a factor is read by its text", {
  expect_same_fit(fit_bwbwg(factor(wind$from), wind$speed))
  expect_same_fit(fit_bwbwg(factor(wind$from, c("unused", rev(compass)), ordered = TRUE), wind$speed))
  expect_same_fit(fit_bwbwg(factor(as.character(22.5 * wind$k)), wind$speed, units = "degrees"))
  expect_same_fit(fit_bwbwg(factor(as.character(wind$k)), factor(wind$speed), m = 16))
})

test_that("every kind of NA is a missing value", {
  gaps <- c(3, 400)
  expected <- fit_bwbwg(speed ~ from, wind[-gaps, ])
  fits <- list(
    fit_bwbwg(replace(wind$k, gaps, NA_integer_), wind$speed, m = 16),
    fit_bwbwg(replace(wind$from, gaps, NA), wind$speed),
    fit_bwbwg(addNA(replace(wind$from, gaps, NA)), wind$speed),
    fit_bwbwg(factor(replace(wind$from, gaps, NA)), wind$speed),
    fit_bwbwg(wind$from, replace(wind$speed, gaps, c(NA, NaN))),
    fit_bwbwg(wind$from, replace(as.list(wind$speed), gaps, list(NULL, NA))),
    fit_bwbwg(wind$from, replace(as.list(wind$speed), gaps, list("M", NA))),
    fit_bwbwg(replace(wind$from, 3, "?"), replace(wind$speed, 400, 999), missing = c("?", 999)),
    fit_bwbwg(replace(wind$from, 3, "?"), replace(wind$speed, 400, 1e5), missing = list("?", 1e5, NA))
  )
  for (fit in fits) {
    expect_same_fit(fit, expected)
    expect_identical(fit$dropped, c(missing = 2L, calm = 0L, variable = 0L))
  }
  expect_refusal(fit_bwbwg(wind$from, rep(NA, 400)), "400")
})

test_that("a label that only one row of a long column has is read", {
  rows <- plain_sample(3000)
  rows$from[2:4] <- paste0(" ", tolower(rows$from[2:4]))
  expect_same_fit(fit_bwbwg(speed ~ from, rows), fit_bwbwg(speed ~ k, rows, m = 16))
})

test_that("types that hold neither numbers nor text are refused", {
  expect_refusal(fit_bwbwg(wind$k > 7, wind$speed, m = 16), "TRUE|FALSE")
  expect_refusal(fit_bwbwg(as.Date("2024-01-01") + wind$k, wind$speed), "class Date")
  expect_refusal(fit_bwbwg(wind$from, as.complex(wind$speed)), "class complex")
  expect_refusal(fit_bwbwg(wind$from, cbind(wind$speed, wind$speed)), "400 x 2")
  expect_refusal(fit_bwbwg(wind$from, replace(as.list(wind$speed), 5, list(1:2))), "row 5")
})

test_that("tibbles and data.tables are data frames", {
  skip_if_not_installed("tibble")
  skip_if_not_installed("data.table")
  expect_same_fit(fit_bwbwg(speed ~ from, tibble::as_tibble(wind)))
  table <- data.table::as.data.table(wind)
  fit <- fit_bwbwg("k", "speed", table, m = 16)
  expect_same_fit(fit)
  data.table::setorderv(table, "speed")
  expect_equal(residuals(fit), residuals(wind_fit()), tolerance = 1e-6)
})

test_that("a circular object is read by its own units, zero and rotation", {
  skip_if_not_installed("circular")
  bearings <- circular::circular(22.5 * wind$k, units = "degrees", template = "geographics")
  expect_same_fit(fit_bwbwg(bearings, wind$speed))
  anticlockwise_from_east <- circular::circular(pi / 2 - 2 * pi * wind$k / 16)
  fit <- fit_bwbwg(anticlockwise_from_east, wind$speed, m = 16)
  expect_same_fit(fit)
  expected <- predict(wind_fit(), wind$from[1:5])$mean
  expect_equal(predict(fit, bearings[1:5])$mean, expected, tolerance = 1e-6)
  table <- predict(fit, as.double(anticlockwise_from_east[1:5]))
  expect_equal(table$mean, expected, tolerance = 1e-6)
  expect_equal(table$direction, circular::circular(pi / 8 * wind$k[1:5], template = "geographics"))
  expect_equal(predict(fit, table$direction), table)
  expect_identical(fit_bwbwg(x ~ direction, simulate(fit, nsim = 50, seed = 1))$alpha, fit$alpha)
})

test_that("times of day fall in the hour that holds them", {
  day <- plain_sample(400, p = modifyList(wind_parameters, list(m = 24)))
  expected <- fit_bwbwg(speed ~ k, day, m = 24)
  seconds <- 3600 * day$k + c(0, 2400, 3599.5, 0)
  stamps <- as.POSIXct("2024-07-01", tz = "Asia/Kathmandu") + seconds
  columns <- list(
    as.difftime(seconds, units = "secs"),
    as.difftime(seconds / 60, units = "mins"),
    as.difftime(seconds / 86400, units = "days"),
    structure(seconds, units = "secs", class = c("hms", "difftime")),
    structure(as.integer(seconds), class = "ITime"),
    structure(seconds / 86400, format = "h:m:s", class = "times"),
    stamps,
    as.POSIXlt(stamps)
  )
  for (column in columns) {
    expect_same_fit(fit_bwbwg(column, day$speed), expected)
  }
  expect_equal(predict(fit_bwbwg(stamps, day$speed), stamps[1:3])$mean, predict(expected, day$k[1:3])$mean)
  expect_refusal(fit_bwbwg(stamps, day$speed, units = "degrees"), "times of day")
  expect_refusal(predict(wind_fit(), stamps), "times of day")
})

test_that("labels keep their text, whatever its encoding", {
  labels <- c("S\u00fcd", "\u5317\u5317\u6771", "\U0001f32c", 'a "b" \\c', "tab\there", letters[1:11])
  fit <- fit_bwbwg(labels[wind$k + 1], wind$speed, levels = labels)
  expect_same_fit(fit)
  expect_identical(predict(fit)$direction, labels)
  mixed <- replace(labels[wind$k + 1], which(wind$k == 0)[1:3], iconv(labels[1], "UTF-8", "latin1"))
  expect_same_fit(fit_bwbwg(mixed, wind$speed, levels = labels))
  skip_if_not(l10n_info()[["UTF-8"]])
  expect_refusal(fit_bwbwg(replace(wind$from, 7, "S\xfcd"), wind$speed), "S<fc>d.* row 7.*fileEncoding")
})

test_that("numeric levels do not depend on how R prints numbers", {
  withr::local_options(OutDec = ",", scipen = -5)
  expect_same_fit(fit_bwbwg(wind$k + 0.5, wind$speed, levels = 0:15 + 0.5))
})

test_that("weights are repeated rows, however they are named", {
  counted <- transform(wind, count = rep(1:2, 200))
  expected <- fit_bwbwg(speed ~ from, counted[rep(1:400, counted$count), ])
  expect_same_fit(fit_bwbwg(speed ~ from, counted, weights = count), expected)
  expect_same_fit(fit_bwbwg(speed ~ from, counted, weights = "count"), expected)
  expect_same_fit(fit_bwbwg(speed ~ from, counted, weights = counted$count), expected)
  forward <- function(...) fit_bwbwg(speed ~ from, ...)
  expect_same_fit(local({
    name <- "count"
    forward(data = counted, weights = name)
  }), expected)
  expect_identical(nobs(fit_bwbwg(speed ~ from, counted, weights = count / 16)), 37.5)
  expect_refusal(fit_bwbwg(speed ~ from, counted, weights = "n"), 'weights names the column "n"')
})

test_that("frequency tables and rounded values get their own likelihoods", {
  classes <- data.frame(k = rep(0:3, each = 4), from = c(0, 2, 4, 6), to = c(2, 4, 6, Inf), n = c(20, 40, 30, 10))
  fit <- suppressWarnings(fit_bwbwg(from ~ k, classes, m = 4, weights = n, x_upper = to), classes = "bwbwg_warning")
  expect_equal(c(coef(fit)[["gamma"]], 1 / coef(fit)[["beta"]]), c(2.1429, 4.1029), tolerance = 5e-5)
  knots <- data.frame(k = rep(0:3, each = 12), x = 0:11, n = c(16, 116, 192, 212, 183, 131, 80, 42, 19, 7, 3, 1))
  fit <- suppressWarnings(fit_bwbwg(x ~ k, knots, m = 4, weights = n, resolution = 1), classes = "bwbwg_warning")
  expect_equal(c(coef(fit)[["gamma"]], 1 / coef(fit)[["beta"]]), c(1.9987, 4.0029), tolerance = 5e-5)
  expect_identical(fit_bwbwg(speed ~ from, wind, calm = 1)$dropped[["calm"]], sum(wind$speed < 1))
})

test_that("a station file gives the clean fit, or names the cause, however it was saved", {
  station <- data.frame(from = wind$from, speed = round(wind$speed + 0.01, 2), site = "K\u00f6ln")
  expected <- fit_bwbwg(speed ~ from, station)
  save_as <- function(separator = ",", decimal = ".", encoding = "UTF-8", start = "", end = character(), pad = "") {
    speed <- chartr(".", decimal, sprintf("%.2f", station$speed))
    rows <- paste(paste0(station$from, pad), speed, station$site, sep = separator)
    text <- paste0(start, paste0(c(paste(names(station), collapse = separator), rows, end), "\r\n", collapse = ""))
    path <- withr::local_tempfile(.local_envir = parent.frame())
    writeBin(iconv(text, "UTF-8", encoding, toRaw = TRUE)[[1]], path)
    path
  }
  skip_if_not(l10n_info()[["UTF-8"]])
  frames <- list(
    read.csv(save_as(start = "\ufeff"), fileEncoding = "UTF-8-BOM"),
    read.csv2(save_as(";", ",", "windows-1252"), fileEncoding = "windows-1252"),
    read.csv(save_as(";", ","), sep = ";"),
    read.csv(save_as(";", ","), sep = ";", stringsAsFactors = TRUE),
    read.delim(save_as("\t", encoding = "UTF-16LE", start = "\ufeff"), fileEncoding = "UTF-16"),
    read.csv(save_as(end = c(",,", ",,"))),
    read.csv(save_as(encoding = "windows-1252", pad = "\u00a0"), encoding = "latin1"),
    read.csv(save_as(pad = "  "), colClasses = "character")
  )
  for (frame in frames) {
    expect_same_fit(fit_bwbwg(speed ~ from, frame), expected)
  }
  expect_refusal(fit_bwbwg(speed ~ from, read.csv(save_as(";"))), "separator")
  expect_refusal(fit_bwbwg(speed ~ from, read.csv(save_as(end = "Total,1234.5,"))), "Total")
  misread <- read.csv(save_as(encoding = "windows-1252", pad = "\u00a0"), colClasses = "character")
  expect_refusal(fit_bwbwg(speed ~ from, misread), "encoding")
})
