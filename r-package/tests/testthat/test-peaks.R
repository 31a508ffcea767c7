test_that("peaks are found by the timestamps' own clock, across daylight saving", {
  withr::local_timezone("Asia/Tokyo")
  # The clocks go forward on the second of these days, which has 23 hours.
  time <- as.POSIXct("2024-03-09", tz = "America/New_York") + 3600 * (0:70)
  value <- replace(rep(1, 71), c(24, 28, 50, 60), c(5, 6, 7, 7))
  expected <- structure(
    data.frame(date = as.Date("2024-03-09") + 0:2, hour = c(23L, 4L, 2L), peak = c(5, 6, 7), count = c(24L, 23L, 24L)),
    ties = 1L
  )
  expect_warning(expect_equal(daily_peaks(time, value), expected), "tied", class = "bwbwg_data_warning")
  peaks <- function(...) suppressWarnings(daily_peaks(...), classes = "bwbwg_data_warning")
  expect_equal(peaks(as.POSIXlt(time), value), expected)
  expect_equal(peaks(format(time, "%Y-%m-%d %H:%M"), as.character(value)), expected)
  expect_equal(peaks("t", "v", data = data.frame(t = rev(time), v = rev(value))), expected)
  expect_equal(peaks(date, height, data = data.frame(date = time, height = value)), expected)
  expect_equal(peaks(v ~ t, data.frame(t = time[c(1:71, NA)], v = c(value, 9))), expected)
  expect_identical(peaks(time, value, min_count = 24)$date, expected$date[-2])
  expect_identical(peaks(time, value, missing = 6)$count, c(24L, 22L, 24L))
  expect_identical(peaks(structure(time, tzone = NULL), value)$hour[1], 14L)
})

test_that("times without a clock are refused", {
  expect_refusal(daily_peaks(as.Date("2024-03-09") + 0:2, 1:3), "as.POSIXct")
  expect_refusal(daily_peaks(1:3, 1:3), "as.POSIXct")
  expect_refusal(daily_peaks(c("2024-03-09 10:00", "noon"), 1:2), "noon")
})
