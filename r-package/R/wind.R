#' A wind climate by sector
#'
#' `sector_table()` gives the figures of a wind resource assessment beside those of the rows, `energy_yield()` a
#' turbine's gross yearly energy, and `frequency_table()` the table that wake models take. All describe one climate: the
#' calms as they were recorded, the fitted law above the calm threshold, and the rows that have a speed but no
#' direction. They warn if a total is far from that of the rows. Unless the fit was given `x_units`, its speeds are
#' taken for m/s.
#'
#' @param fit A [bwbwg_fit] of any joint model.
#' @param air_density In kg per cubic metre.
#' @param bootstrap The result of [bootstrap()] on the same fit, to add intervals. They cover the sampling of the record
#'   alone.
#' @param level Their confidence level.
#' @param weibull The Weibull that stands for a sector has its power density, and also its mean (`"moments"`) or its
#'   share of the time above the mean (`"wasp"`).
#' @param calm_share The share of the time that was calm, in place of the share among the rows. State it if the calms
#'   were removed.
#' @param total Whether to add a last row for all time, calms included. With that row `sector` is text.
#' @param power_curve A data frame, matrix or list of two columns: the speed in m/s, rising, and the power in any unit.
#'   It is linear between its points and 0 outside them.
#' @param bin_width The width of the classes of speed in m/s; by default a round one of at most a twentieth of the mean.
#' @return A data frame.
#'
#'   `sector_table()`: `sector`, `frequency`, `scale`, `shape`, `mean`, `power_density`, any intervals, and
#'   `observed_frequency`, `observed_mean`, `observed_power_density`. Scales and means are in the units of x, and power
#'   densities in W per square metre.
#'
#'   `energy_yield()`: `sector`, `energy`, `observed_energy`, `mean_power`, `capacity_factor` and any intervals. Energy
#'   is the mean power times 8,760 hours, so kWh for a curve in kW. The sectors add up to the total in each figure.
#'
#'   `frequency_table()`: `sector`, `x_lower`, `x_upper` and `frequency`, which adds up to 1 with the calms in the first
#'   class.
#' @seealso [write_tab()] for WAsP's files.
#' @examples
#' set.seed(1)
#' truth <- bwbwg(
#'   m = 12, alpha = 8, epsilon = 1, q = 0.8, d = 0.5, mu = 1, beta = 0.15, gamma = 2
#' )
#' wind <- rbwbwg(500, truth)
#' fit <- fit_bwbwg(30 * wind$direction, wind$x, units = "degrees")
#' sector_table(fit)
#' energy_yield(fit, data.frame(speed = c(3, 8, 13, 25), kW = c(0, 700, 2000, 2000)))
#' head(frequency_table(fit, bin_width = 1))
#' @export
sector_table <- function(fit, air_density = 1.225, bootstrap = NULL, level = 0.95, weibull = "moments",
                         calm_share = NULL, total = TRUE) {
  request <- c(
    list(air_density = as_number(air_density, "air_density"), weibull = as_string(weibull, "weibull")),
    by_sector_entries(bootstrap, level, total)
  )
  reply_table(call_climate("sector_table", fit, calm_share, request), "table")
}

#' @rdname sector_table
#' @export
energy_yield <- function(fit, power_curve, bootstrap = NULL, level = 0.95, total = TRUE, calm_share = NULL) {
  request <- c(curve_entries(power_curve), by_sector_entries(bootstrap, level, total))
  reply_table(call_climate("energy_yield", fit, calm_share, request), "table")
}

#' @rdname sector_table
#' @export
frequency_table <- function(fit, bin_width = NULL, calm_share = NULL) {
  request <- list(bin_width = as_number(bin_width, "bin_width"))
  reply_table(call_climate("frequency_table", fit, calm_share, request), "table")
}

#' WAsP's frequency files
#'
#' `write_tab()` writes a fitted climate as a `.tab` file in m/s. It describes the sectors of [sector_table()], so it
#' holds no calms; the default title gives their share. `read_tab()` reads such a file, from any program, as classes
#' with weights that are ready to be fitted.
#'
#' @inheritParams sector_table
#' @param fit A [bwbwg_fit] of any joint model, with at most 36 sectors.
#' @param path The file to write, in UTF-8, or to read, of at most 2 MB.
#' @param title The file's first line.
#' @param latitude,longitude The site, in degrees.
#' @param height The height above ground, in metres.
#' @param bin_width The width of the classes of speed in m/s, of which the format holds 50.
#' @param readings The number of readings behind the file, to which the weights then add up; otherwise they add up to 1.
#'   Standard errors, tests and a mixture's number of components depend on it.
#' @return `write_tab()` returns `path`, invisibly. `read_tab()` gives a data frame of `direction` in degrees, `x` and
#'   `x_upper` in m/s, and `weights`, with the attributes `title`, `latitude`, `longitude` and `height`.
#' @examples
#' set.seed(1)
#' fit <- fit_bwbwg(sample(0:11, 500, replace = TRUE), rweibull(500, 2, 7), m = 12)
#' path <- tempfile(fileext = ".tab")
#' write_tab(fit, path, title = "A mast", latitude = 55.7, longitude = 12.1, height = 80)
#' readLines(path, 5)
#'
#' rows <- read_tab(path, readings = 500)
#' fit_bwbwg(rows$direction, rows$x, x_upper = rows$x_upper, weights = rows$weights, units = "degrees")
#' unlink(path)
#' @export
write_tab <- function(fit, path, title = NULL, latitude = NULL, longitude = NULL, height = NULL, bin_width = NULL,
                      calm_share = NULL) {
  check_path(path)
  site <- list(latitude = latitude, longitude = longitude, height = height, bin_width = bin_width)
  request <- c(list(title = as_string(title, "title")), Map(as_number, site, names(site)))
  content <- charToRaw(call_climate("tab", fit, calm_share, request)[["text"]])
  tryCatch(writeBin(content, path), warning = function(condition) {
    stop_input("path cannot be written: ", conditionMessage(condition), ".")
  })
  invisible(path)
}

#' @rdname write_tab
#' @export
read_tab <- function(path, readings = NULL) {
  check_path(path)
  # R would open an address as a connection, but only files are read here.
  if (!file.exists(path) || dir.exists(path)) {
    stop_input("path cannot be read: there is no file ", quoted(path), ".")
  }
  # A little more than the engine reads, so that it refuses a huge file of which we have read only the start.
  content <- tryCatch(readBin(normalizePath(path), "raw", 2^21), warning = function(condition) {
    stop_input("path cannot be read: ", conditionMessage(condition), ".")
  })
  reply <- call_engine("read_tab", list(content = as.double(content), readings = as_number(readings, "readings")))
  table <- reply_table(reply, "table")
  for (name in c("title", "latitude", "longitude", "height")) {
    attr(table, name) <- reply[[name]]
  }
  table
}

# Calls an operation on a fit's climate, which needs its rows or their summary.
call_climate <- function(op, fit, calm_share, request) {
  fit <- open_fit(fit, "fit")
  request <- c(fit$engine, request, list(calm_share = as_number(calm_share, "calm_share")))
  if (is.null(fit[["input"]])) call_engine(op, request, long = TRUE) else call_with_summary(op, request, fit$input)
}

by_sector_entries <- function(bootstrap, level, total) {
  c(
    list(level = as_number(level, "level"), total = as_flag(total, "total")),
    if (!is.null(bootstrap)) entries(open_result(bootstrap, "bwbwg_bootstrap", "bootstrap")$engine, "bootstrap.")
  )
}

curve_entries <- function(curve) {
  columns <- if (is.matrix(curve)) asplit(curve, 2L) else curve
  if (!is.list(columns) || length(columns) != 2L) {
    stop_input(
      "power_curve must be a table of two columns, the speed in m/s and the power, but ",
      if (is.list(columns)) paste("it has", length(columns)) else paste("is", describe_value(curve)), "."
    )
  }
  speed <- columns[[1L]]
  if (inherits(speed, "units")) {
    units(speed) <- "m/s"
  }
  list(
    curve.speed = as_numbers(speed, "The speed in power_curve"),
    curve.power = as_numbers(columns[[2L]], "The power in power_curve")
  )
}

check_path <- function(path) {
  if (!is_string(path)) {
    stop_input("path must be the name of one file, but is ", describe_value(path), ".")
  }
}
