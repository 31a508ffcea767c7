stations <- transform(plain_sample(1200), station = c("town", "hill", "town"), year = rep(c(2021L, 2020L), each = 600))

test_that("each group gets the fit of its own rows, under keys that keep their types", {
  table <- fit_bwbwg_by(speed ~ from, stations, by = c("station", "year"))
  expect_identical(table[1:2], data.frame(station = rep(c("hill", "town"), each = 2), year = c(2020L, 2021L)))
  for (i in 1:4) {
    fit <- fit_bwbwg(speed ~ from, merge(stations, table[i, 1:2]))
    expect_equal(unlist(table[i, c("nobs", "loglik", "gamma")]), c(nobs(fit), fit$loglik, coef(fit)[[5]]),
      ignore_attr = TRUE, tolerance = 1e-6
    )
  }
  expect_identical(fit_bwbwg_by(speed ~ from, stations, by = ~ station + year), table)
  expect_identical(fit_bwbwg_by(stations$from, stations$speed, by = stations[c("station", "year")]), table)
})

test_that("one key may be a name, quoted or not, or a vector of any type", {
  table <- fit_bwbwg_by(speed ~ from, stations, by = "station")
  expect_identical(fit_bwbwg_by(speed ~ from, stations, by = station), table)
  expect_identical(fit_bwbwg_by(speed ~ from, stations, by = stations$station), table)
  levelled <- factor(stations$station, c("town", "unused", "hill"))
  expect_identical(fit_bwbwg_by(speed ~ from, stations, by = levelled)$levelled, levelled[1:2])
  days <- as.Date("2024-03-01") - (stations$station == "hill")
  expect_identical(fit_bwbwg_by(speed ~ from, stations, by = I(days))$loglik, table$loglik)
  expect_identical(fit_bwbwg_by(speed ~ from, stations, by = "station", epsilon = -1)$epsilon, c(-1L, -1L))
})

test_that("a missing key is a group, and a group without a fit keeps its row", {
  rows <- rbind(stations, data.frame(k = 0, speed = 0, from = "N", station = "sheltered", year = 2020L))
  rows$station[rows$station == "hill"] <- NA
  table <- suppressWarnings(fit_bwbwg_by(speed ~ from, rows, by = "station"), classes = "bwbwg_warning")
  expect_identical(table$station, c("sheltered", "town", NA))
  expect_identical(is.na(table$loglik), c(TRUE, FALSE, FALSE))
  expect_match(table$error[1], "calm")
  expect_identical(table$error[2:3], c(NA_character_, NA_character_))
})

test_that("keys that cannot be used are refused", {
  expect_refusal(fit_bwbwg_by(speed ~ from, stations), "by must say")
  expect_refusal(fit_bwbwg_by(speed ~ from, stations[0, ], by = station), "rows")
  expect_refusal(fit_bwbwg_by(speed ~ from, stations, by = "site"), '"site"')
  expect_refusal(fit_bwbwg_by(speed ~ from, stations, by = 1:2), "1200 rows")
})

test_that("a key does not hide a column of results", {
  table <- fit_bwbwg_by(speed ~ from, transform(stations, q = year), by = "q")
  expect_identical(table$by_q, 2020:2021)
  expect_true(all(table$q <= 1))
})

test_that("keys may be bare names in c(), and subset applies to them too", {
  table <- fit_bwbwg_by(speed ~ from, stations, by = c("station", "year"))
  expect_identical(stations |> fit_bwbwg_by(speed ~ from, by = c(station, year)), table)
  expect_equal(fit_bwbwg_by(speed ~ from, stations, by = station, subset = year == 2020)$loglik, table$loglik[c(1, 3)])
  expect_refusal(fit_bwbwg_by(speed ~ from, stations, by = c(station, yaer)), '"yaer"')
})

test_that("kept fits are those of each group's own rows, in any model", {
  rows <- rbind(stations, data.frame(k = 0, speed = 0, from = "N", station = "sheltered", year = 2020L))
  table <- suppressWarnings(
    fit_bwbwg_by(speed ~ from, rows, by = station, model = "weissvm", keep_fits = TRUE),
    classes = "bwbwg_warning"
  )
  expect_null(table$fit[[2]])
  alone <- fit_cylindrical(speed ~ from, rows, subset = station == "town", model = "weissvm")
  expect_same_fit(table$fit[[3]], alone)
  expect_equal(augment(table$fit[[3]], rows), augment(alone, rows), tolerance = 1e-6)
  expect_output(print(table[3, c("station", "fit")]), "town +<weissvm>")
})
