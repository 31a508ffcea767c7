#' A wind climate by sector
#'
#' `sector_table()` gives the figures of a wind resource assessment, and `write_tab()` writes the fitted climate as a
#' WAsP frequency file. Both take the magnitudes for speeds in m/s.
#'
#' @param fit A [bwbwg_fit] of any joint model.
#' @param air_density In kg per cubic metre.
#' @param bootstrap The result of [bootstrap()] on the same fit, to add intervals.
#' @param level Their confidence level.
#' @param path The file to write, in UTF-8.
#' @param title The file's first line.
#' @param latitude,longitude The site, in degrees.
#' @param height The height above ground, in metres.
#' @param bin_width The width of the classes of speed.
#' @return `sector_table()` gives a data frame with each sector's frequency, Weibull scale and shape, mean and power
#'   density, and a last row for all sectors that allows for calms. `write_tab()` returns `path`, invisibly.
#' @examples
#' set.seed(1)
#' truth <- bwbwg(
#'   m = 12, alpha = 8, epsilon = 1, q = 0.8, d = 0.5, mu = 1, beta = 0.15, gamma = 2
#' )
#' wind <- rbwbwg(500, truth)
#' fit <- fit_bwbwg(30 * wind$direction, wind$x, units = "degrees")
#' sector_table(fit)
#'
#' path <- tempfile(fileext = ".tab")
#' write_tab(fit, path, title = "A mast", latitude = 55.7, longitude = 12.1, height = 80)
#' readLines(path, 5)
#' unlink(path)
#' @export
sector_table <- function(fit, air_density = 1.225, bootstrap = NULL, level = 0.95) {
  request <- c(
    open_fit(fit, "fit")$engine,
    list(air_density = as_number(air_density, "air_density"), level = as_number(level, "level")),
    if (!is.null(bootstrap)) entries(open_result(bootstrap, "bwbwg_bootstrap", "bootstrap")$engine, "bootstrap.")
  )
  reply_table(call_engine("sector_table", request, long = TRUE), "table")
}

#' @rdname sector_table
#' @export
write_tab <- function(fit, path, title = NULL, latitude = NULL, longitude = NULL, height = NULL, bin_width = NULL) {
  if (!is_string(path)) {
    stop_input("path must be the name of one file, but is ", describe_value(path), ".")
  }
  site <- list(latitude = latitude, longitude = longitude, height = height, bin_width = bin_width)
  request <- c(open_fit(fit, "fit")$engine, list(title = as_string(title, "title")), Map(as_number, site, names(site)))
  content <- charToRaw(call_engine("tab", request, long = TRUE)[["text"]])
  tryCatch(writeBin(content, path), warning = function(condition) {
    stop_input("path cannot be written: ", conditionMessage(condition), ".")
  })
  invisible(path)
}
