# Real records on which a likelihood's extrapolation, or a unit, would spoil the wind figures.

jfk_rows <- function() {
  rows <- utils::read.csv(shared_file("data", "nyc_airports.csv"))
  transform(rows[rows$origin == "JFK", ], x = 0.44704 * rows$wind_speed[rows$origin == "JFK"])
}

test_that("a week in fine sectors has the rows' mean", {
  week <- jfk_rows()
  week <- week[week$time_hour >= "2013-08-22" & week$time_hour < "2013-08-30", ]
  table <- suppressWarnings(sector_table(fit_cylindrical(
    week$wind_dir, week$x, model = "sector_weibull",
    units = "degrees", m = 36, resolution = 0.514444, calm = 2.5 * 0.514444
  )))
  expect_equal(table$mean[37], mean(week$x), tolerance = 0.03)
})

test_that("an open top class gets no invented tail", {
  rows <- stats::na.omit(jfk_rows())
  rows <- rows[rows$x > 0, ]
  low <- pmin(rows$x %/% 2 * 2, 8)
  fit <- suppressWarnings(
    fit_bwbwg_mixture(rows$wind_dir, low, x_upper = ifelse(low == 8, Inf, low + 2), units = "degrees", m = 12)
  )
  said <- capture_warnings(table <- sector_table(fit))
  expect_match(said, "open class above 8", all = FALSE)
  expect_equal(table$power_density[13], 0.6125 * mean(rows$x^3), tolerance = 0.25)
})

test_that("miles per hour are converted or noticed", {
  rows <- jfk_rows()
  said <- capture_warnings(sector_table(fit_bwbwg(rows$wind_dir, rows$wind_speed, units = "degrees")))
  expect_match(said, 'x_units="mph"', all = FALSE)
  table <- suppressWarnings(sector_table(fit_bwbwg(rows$wind_dir, rows$wind_speed, units = "degrees", x_units = "mph")))
  expect_equal(table$power_density[37], 0.6125 * mean(rows$x^3, na.rm = TRUE), tolerance = 0.06)
})

test_that("a model far from the rows says so everywhere", {
  rows <- utils::read.csv(shared_file("data", "valdez_2014.csv"))
  fit <- suppressWarnings(fit_bwbwg(rows$direction, rows$speed, units = "degrees", m = 12, resolution = 0.1))
  far <- "above that of the rows. fit_bwbwg_mixture"
  expect_match(capture_warnings(table <- sector_table(fit)), far, all = FALSE)
  expect_equal(table$observed_power_density[13], 0.6125 * mean(rows$speed^3, na.rm = TRUE))
  expect_match(capture_warnings(frequency_table(fit)), far, all = FALSE)
  expect_match(capture_warnings(write_tab(fit, withr::local_tempfile())), far, all = FALSE)
  expect_match(capture_warnings(energy_yield(fit, list(c(3, 13, 25), c(0, 2000, 2000)))), far, all = FALSE)
})
