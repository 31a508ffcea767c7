hours <- 1:400
record <- data.frame(
  time = as.POSIXct("2024-03-25", tz = "Europe/Berlin") + 3600 * hours,
  direction = (7 * hours + 20 * sin(hours)) %% 360,
  speed = round(5 * exp(as.vector(stats::filter(cos(hours^2), 0.8, "recursive")) / 3), 1),
  mast = factor(rep(c("west", "east"), each = 200), c("west", "east"))
)
gap <- 101:106

test_that("a series comes back with the record's times, coding and rounding, also from a saved result", {
  fit <- fit_bwbwg(speed ~ direction, data = record[-gap, ], units = "degrees", m = 12, resolution = 0.1, time = time)
  memory <- unserialize(serialize(fit_persistence(fit), NULL))
  expect_output(print(memory), "With the daily cycle.*after 24 h")
  expect_true(memory$daily && !memory$seasonal)
  speed <- replace(record$speed, gap, NA)
  expect_equal(memory$correlations$observed_x[1], cor(speed[-1], speed[-400], use = "complete.obs"))

  drawn <- simulate(memory, seed = 1)
  expect_named(drawn, c("time", "direction", "x"))
  expect_equal(drawn$time, record$time)
  expect_true(all(drawn$direction %in% seq(0, 330, 30)))
  expect_identical(drawn$x, round(drawn$x, 1))
  twice <- simulate(memory, nsim = 2, n = 50, seed = 1)
  expect_identical(twice$x[twice$sim == 1], drawn$x[1:50])
  expect_false(identical(twice$x[twice$sim == 2], drawn$x[1:50]))

  whole <- fill_gaps(memory)
  expect_named(whole, c("time", "direction", "x", "lower", "upper", "filled"))
  expect_identical(which(whole$filled), gap)
  expect_identical(whole$direction[-gap], record$direction[-gap])
  expect_identical(whole$x[-gap], record$speed[-gap])
  expect_true(all((fill_gaps(memory, level = 0.99)$upper > whole$upper)[gap]))
  marks <- plot_data(memory, "correlation")
  expect_identical(marks$y[marks$layer == "record"], memory$correlations$observed_x)
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_identical(plot(memory), memory)
  expect_error(fill_gaps(fit), "fit_persistence", class = "bwbwg_input_error")
})

test_that("series keep their labels, and times given as text become timestamps", {
  rows <- transform(record[-gap, ], time = format(time, "%Y-%m-%d %H:%M", tz = "UTC"))
  fit <- fit_bwbwg(speed ~ direction, data = rows, units = "degrees", m = 12, time = time, series = mast)
  whole <- fill_gaps(fit_persistence(fit))
  whole <- whole[order(whole$time), ]
  expect_identical(whole$series, record$mast)
  expect_identical(as.double(whole$time), as.double(record$time))
})

test_that("a regression is refused", {
  fit <- fit_bwbwg_regression(speed ~ direction, data = record, units = "degrees", m = 12)
  expect_error(fit_persistence(fit), "regression", class = "bwbwg_input_error")
})
