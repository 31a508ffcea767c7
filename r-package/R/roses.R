#' The roses of groups on one scale
#'
#' `plot_roses()` draws the fitted rose of each group, with each sector's observed total across it. `plot()` of a
#' [homogeneity_test()] draws the observed roses of its groups; [plot_data()] and `autoplot()` take that too.
#'
#' @param fits The table of [fit_bwbwg_by()] with `keep_fits = TRUE`, or some of its rows; or a named list of fits. At
#'   most 36.
#' @param x The result of [homogeneity_test()].
#' @param breaks,limit,title,color As for [plot.bwbwg_fit()].
#' @param ... Graphical parameters for [par()].
#' @return The first argument, invisibly.
#' @examples
#' set.seed(1)
#' truth <- bwbwg(m = 8, alpha = 3, epsilon = 1, q = 0.7, d = 0.8, mu = 2, beta = 0.3, gamma = 2)
#' wind <- rbwbwg(600, truth)
#' wind$station <- c("harbour", "hill", "town")
#' plot_roses(fit_bwbwg_by(x ~ direction, data = wind, m = 8, by = station, keep_fits = TRUE))
#' plot(homogeneity_test(x ~ direction, data = wind, m = 8, by = station))
#' @export
plot_roses <- function(fits, breaks = NULL, limit = NULL, title = NULL, color = NULL, ...) {
  named <- named_fits(fits)
  request <- list(group.labels = as_utf8(names(named), "fits"))
  input <- NULL
  for (group in which(!vapply(named, is.null, NA))) {
    fit <- open_fit(named[[group]], "Each of fits")
    input <- fit$input
    own <- c(fit$engine, input$options, lapply(input$columns, as.double))
    request <- c(request, stats::setNames(own, sprintf("fits.%d.%s", group - 1L, names(own))))
  }
  options <- chart_options(input, breaks = breaks, limit = limit, title = title)
  draw_chart(call_engine("roses", c(request, options), long = TRUE), col = color, ...)
  invisible(fits)
}

#' @rdname plot_roses
#' @export
plot.bwbwg_homogeneity <- function(x, breaks = NULL, limit = NULL, title = NULL, color = NULL, ...) {
  draw_chart(fetch_chart(x, breaks = breaks, limit = limit, title = title), col = color, ...)
  invisible(x)
}

#' @exportS3Method
fetch_chart.bwbwg_homogeneity <- function(object, ..., more = list()) { # nolint: object_name_linter. An S3 method.
  test <- open_result(object, "bwbwg_result", "x")
  call_with_rows("roses", c(test$engine, chart_options(test$input, ...), more), test$input)
}

named_fits <- function(fits) {
  if (is.data.frame(fits) && is.list(fits[["fit"]])) {
    keys <- as.list(fits)[seq_len(min(which(names(fits) %in% c("nobs", "fit"))) - 1L)]
    return(stats::setNames(fits[["fit"]], if (length(keys) > 0L) group_labels(keys) else row.names(fits)))
  }
  if (!is.list(fits) || is.object(fits) || is.null(names(fits))) {
    stop_input(
      "fits must be the table of fit_bwbwg_by() with keep_fits = TRUE, or a named list of fits, but is ",
      describe_value(fits), "."
    )
  }
  fits
}
