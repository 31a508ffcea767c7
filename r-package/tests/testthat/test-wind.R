test_that("the sector table holds the fitted Weibulls and their power", {
  fit <- wind_fit()
  sectors <- plain_sectors(fitted_parameters(fit))
  table <- sector_table(fit, air_density = 1.1)
  expect_identical(nrow(table), 17L)
  expect_equal(table$frequency[1:16], sectors$probability)
  expect_equal(table$scale[1:16], sectors$scale)
  power <- 1.1 / 2 * sectors$scale^3 * gamma(1 + 3 / coef(fit)[["gamma"]])
  expect_equal(table$power_density, c(power, sum(sectors$probability * power)))
  bounded <- sector_table(fit, bootstrap = bootstrap(fit, 99, seed = 1), level = 0.9)
  expect_true(all(bounded$mean_lower < bounded$mean & bounded$mean < bounded$mean_upper))
  expect_refusal(sector_table(fit, bootstrap = 99), "result of bootstrap")
})

test_that("write_tab writes the site and the sectors' frequencies", {
  fit <- wind_fit()
  path <- withr::local_tempfile(fileext = ".tab")
  expect_invisible(write_tab(fit, path, title = "H\u00f8vs\u00f8re", latitude = 56.4, longitude = 8.15, height = 80))
  expect_identical(readLines(path, 1, encoding = "UTF-8"), "H\u00f8vs\u00f8re")
  line <- function(number) scan(path, skip = number - 1, nlines = 1, quiet = TRUE)
  expect_equal(line(2), c(56.4, 8.15, 80))
  expect_equal(line(4), 100 * plain_sectors(fitted_parameters(fit))$probability, tolerance = 1e-3)
  write_tab(fit, path, bin_width = 0.5)
  expect_equal(line(6)[1] - line(5)[1], 0.5)
  expect_refusal(write_tab(fit, file.path(path, "below", "a.tab")), "cannot be written")
  expect_refusal(write_tab(fit, NA), "path must be")
})

turbine <- data.frame(speed = c(1, 3, 6, 20), kW = c(0, 500, 2000, 2000))
turbine_power <- stats::approxfun(turbine, yleft = 0, yright = 0)

rayleigh_rows <- function(n = 2000) {
  withr::with_seed(1, data.frame(direction = 30 * sample(0:11, n, replace = TRUE), x = stats::rweibull(n, 2, 5)))
}

test_that("the rows' own figures stand beside the model's", {
  rows <- rayleigh_rows()
  rows$x[seq(1, by = 5, length.out = 200)] <- 0
  fit <- fit_bwbwg(rows$direction, rows$x, units = "degrees")
  used <- rows[rows$x > 0, ]
  table <- sector_table(fit)
  expect_equal(table$observed_mean, c(as.vector(tapply(used$x, used$direction, mean)), mean(rows$x)))
  expect_equal(table$observed_frequency, c(as.vector(table(used$direction)) / 1800, 0.9))
  wasp <- sector_table(fit, weibull = "wasp", total = FALSE)
  expect_equal(wasp$sector, 30 * 0:11)
  # WAsP's rule gives a Weibull back as it is.
  expect_equal(wasp$shape, rep(coef(fit)[["gamma"]], 12))
  expect_refusal(sector_table(fit, weibull = "atlas"), "moments")

  removed <- fit_bwbwg(used$direction, used$x, units = "degrees")
  expect_equal(sector_table(removed, calm_share = 0.1), table)
  expect_equal(energy_yield(removed, turbine, calm_share = 0.1), energy_yield(fit, turbine))
  frequencies <- frequency_table(removed, bin_width = 0.5, calm_share = 0.1)
  expect_named(frequencies, c("sector", "x_lower", "x_upper", "frequency"))
  first <- sum(wasp$frequency * stats::pweibull(0.5, wasp$shape, wasp$scale))
  expect_equal(sum(frequencies$frequency[frequencies$x_lower == 0]), 0.1 + 0.9 * first)
  expect_equal(sum(frequencies$frequency), 1)
})

test_that("the energy is the integral of the power curve", {
  rows <- rayleigh_rows()
  fit <- fit_bwbwg(rows$direction, rows$x, units = "degrees")
  sectors <- sector_table(fit, total = FALSE)
  power <- sectors$frequency * mapply(function(shape, scale) {
    stats::integrate(function(x) turbine_power(x) * stats::dweibull(x, shape, scale), 1, 20, rel.tol = 1e-9)$value
  }, sectors$shape, sectors$scale)
  energy <- energy_yield(fit, turbine, bootstrap = bootstrap(fit, 39, seed = 1))
  expect_equal(energy$energy, 8760 * c(power, sum(power)), tolerance = 1e-6)
  expect_equal(energy$observed_energy[13], 8760 * mean(turbine_power(rows$x)))
  expect_true(all(energy$energy_lower < energy$energy & energy$energy < energy$energy_upper))
  expect_equal(energy_yield(fit, as.matrix(turbine)), energy[1:5])
  expect_refusal(energy_yield(fit, turbine$kW), "two columns")
  expect_refusal(energy_yield(fit, cbind(turbine, ct = 1)), "it has 3")
  expect_refusal(energy_yield(fit, turbine[2:1]), "first column is the speed")
  expect_refusal(energy_yield(fit, transform(turbine, kW = "high")), "must be numeric")
  expect_refusal(energy_yield(fit, transform(turbine, kW = c(0, NA, 1, 2))), "missing power")
})

test_that("read_tab gives classes with weights, and the site", {
  path <- withr::local_tempfile(fileext = ".tab")
  writeLines(c("Mast", "56.4\t8.15\t80", "4 2.0 0.0", "10 20 30 40", "0.5 100 0 50 10", "1.5 900 1000 950 990"), path)
  rows <- read_tab(path, readings = 1000)
  expect_equal(unlist(rows[6, ]), c(direction = 180, x = 1, x_upper = 3, weights = 285))
  expect_equal(attributes(rows)[c("title", "height")], list(title = "Mast", height = 80))
  expect_equal(sum(read_tab(path)$weights), 1)
  writeLines(c("a,b", "1,2"), path)
  expect_refusal(read_tab(path), "Line 2")
  writeBin(raw(), path)
  expect_refusal(read_tab(path), "empty")
  writeBin(raw(3e6), path)
  expect_refusal(read_tab(path), "2,000,000 bytes")
  expect_refusal(read_tab(file.path(path, "absent.tab")), "there is no file")
})

total_row <- function(fit) {
  utils::tail(suppressWarnings(sector_table(fit)), 1)
}

test_that("a sparse sector takes neither the rose nor the total", {
  knot <- 0.514444
  rows <- rayleigh_rows(800)
  rows <- transform(rows[rows$direction != 180, ], x = round(2 * x))
  rows$x[rows$x < 3] <- 0
  for (sparse in list(c(3, 3, 3, 4, 7), c(3, 4, 21), c(3, 3, 8))) {
    x <- knot * c(rows$x, sparse)
    fit <- suppressWarnings(fit_cylindrical(
      c(rows$direction, rep(180, length(sparse))), x, model = "sector_weibull",
      units = "degrees", resolution = knot, calm = 2.5 * knot
    ))
    expect_equal(suppressWarnings(sector_table(fit))$frequency[7], length(sparse) / nobs(fit))
    expect_equal(total_row(fit)$mean, mean(x), tolerance = 0.02)
    expect_equal(total_row(fit)$power_density, 0.6125 * mean(x^3), tolerance = 0.05)
  }
})

test_that("rows without a direction keep their speeds", {
  rows <- rayleigh_rows(10000)
  rows$x[seq(1, 10000, by = 10)] <- 0
  outage <- replace(rows$direction, 1:5000, NA)
  variable <- replace(rows$direction, rows$x < 3 & seq_along(rows$x) %% 3 == 0, "VRB")
  for (direction in list(outage, variable)) {
    fit <- suppressWarnings(fit_cylindrical(direction, rows$x, model = "sector_weibull", units = "degrees"))
    total <- total_row(fit)
    expect_equal(total$frequency, 0.9)
    expect_equal(total$mean, mean(rows$x), tolerance = 0.005)
  }
})

test_that("a file holds the table's power, within the format's limits", {
  rows <- rayleigh_rows()
  path <- withr::local_tempfile(fileext = ".tab")
  fit <- fit_bwbwg(rows$direction, rows$x, units = "degrees", calm = 2)
  write_tab(fit, path, longitude = 286.2, bin_width = 0.5)
  file <- read_tab(path)
  total <- total_row(fit)
  expect_equal(0.6125 * sum((file$x + 0.25)^3 * file$weights) * total$frequency, total$power_density, tolerance = 0.005)
  expect_equal(attr(file, "longitude"), -73.8)
  expect_refusal(write_tab(fit, path, bin_width = 0.1), "at most 50 classes")
  expect_refusal(write_tab(fit_bwbwg(seq_along(rows$x) %% 72, rows$x, m = 72), path), "at most 36")
})
