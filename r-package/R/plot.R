#' Plot a fit or a distribution
#'
#' `plot()` draws with base graphics in the current figure, so `par(mfrow = )` applies. North or midnight is up,
#' directions run clockwise, and the labels are those of the data. `plot_data()` gives a plot's numbers, and
#' `autoplot()` draws them with ggplot2 where that is installed.
#'
#' | `kind` | Shows |
#' |---|---|
#' | `"polar"`, `"density"` | the joint density as a round or a flat heatmap, with the data on it |
#' | `"rose"` | the fitted rose by class of `x`, beside the observed one |
#' | `"regression"` | the mean of `x` by direction, with its confidence and prediction bands |
#' | `"conditional_pmf"` | the direction's probabilities given values of `x` |
#' | `"conditional_density"` | the density of `x` in given directions, with the rows' histograms |
#' | `"correlation"` | contours of Mardia's correlation over `d` and `gamma` |
#' | `"qq"` | the residuals against normal quantiles, in an envelope |
#' | `"frequency"`, `"mean"` | fitted against observed, in each sector |
#' | `"states"`, `"series"` | for regimes, each state's rose, and the record by its likeliest states |
#'
#' @param x,fit,object A [bwbwg_fit], or a distribution from [bwbwg()].
#' @param kind One of the kinds below: by default `"regression"` for a regression and `"polar"` for all else.
#' @param level The level of bands, envelopes and error bars; 0.95 by default.
#' @param at For `"conditional_pmf"`, the values of `x`.
#' @param direction For `"conditional_density"`, the directions, coded as the data were.
#' @param units What `direction` is if it is coded otherwise, as in [dbwbwg()].
#' @param main,title The title; the two are the same.
#' @param xlab,ylab The axis labels. In a round plot `ylab` names the magnitude.
#' @param xlim,ylim The limits of a flat plot's axes. Directions lie at their sector indices.
#' @param col,color The colours of the heatmap, the classes or the curves; the two are the same.
#' @param breaks The values of `x` between a rose's classes.
#' @param limit The end of the radial or vertical axis. For shares, both 0.2 and 20 mean 20%.
#' @param label The fit's name in the legend.
#' @param ... For `plot()`, graphical parameters for [par()], such as `cex` or `family`. For the others, any of
#'   `level`, `at`, `direction`, `breaks`, `limit`, `title` and `label`.
#' @return `plot()` returns `x`, invisibly. `plot_data()` gives a data frame with a row for each mark: its `panel`, its
#'   `layer` as the legend names it, its `geom`, its `sector`, and those of `x`, `y`, `xmin`, `xmax`, `ymin`, `ymax`
#'   and `value` that it has. Along an axis of directions, `x` is the sector's index. `autoplot()` gives a ggplot.
#' @examples
#' set.seed(1)
#' truth <- bwbwg(
#'   m = 16, alpha = 7, epsilon = 1, q = 0.87, d = 0.82, mu = 2.39, beta = 0.3, gamma = 1.8
#' )
#' wind <- rbwbwg(400, truth)
#' fit <- fit_bwbwg(22.5 * wind$direction, wind$x, units = "degrees")
#' plot(fit)
#' plot(fit, "rose", ylab = "Speed (m/s)", breaks = c(2, 4, 6, 8))
#' plot(fit$distribution, "conditional_pmf", at = c(1, 4, 8))
#' head(plot_data(fit, "mean"))
#' @export
plot.bwbwg_fit <- function(x, kind = NULL, level = NULL, at = NULL, direction = NULL, main = NULL, xlab = NULL,
                           ylab = NULL, xlim = NULL, ylim = NULL, col = NULL, ..., breaks = NULL, limit = NULL,
                           title = NULL, label = NULL, color = NULL, units = NULL) {
  chart <- fetch_chart(
    x,
    kind = kind, level = level, at = at, direction = direction, breaks = breaks, limit = limit, title = title,
    label = label, units = units
  )
  draw_chart(chart, main = main, xlab = xlab, ylab = ylab, xlim = xlim, ylim = ylim, col = color %||% col, ...)
  invisible(x)
}

#' @rdname plot.bwbwg_fit
#' @export
plot.bwbwg_distribution <- plot.bwbwg_fit

#' @rdname plot.bwbwg_fit
#' @export
plot_data <- function(fit, kind = NULL, ...) {
  reply_table(fetch_chart(fit, kind = kind, ..., more = list(data = 1)), "marks")
}

# The engine's description of a plot of `object`, with `more` entries in the request. A result whose plot is an
# operation of its own adds a method.
fetch_chart <- function(object, ..., more = list()) {
  UseMethod("fetch_chart")
}

#' @exportS3Method
fetch_chart.default <- function(object, ..., direction = NULL, units = NULL, more = list()) {
  model <- if (inherits(object, "bwbwg_fit")) open_fit(object, "x") else open_distribution(object, "x")
  request <- c(model$engine, chart_options(model[["input"]], ...), shown_directions(direction, model), more)
  if (!is.null(direction) && !inherits(direction, "circular")) {
    request$shown.units <- as_string(units, "units")
  }
  if (is.null(model[["input"]])) {
    call_engine("plot", request, long = TRUE)
  } else if (isTRUE(request[["kind"]] %in% c("qq", "series"))) {
    call_with_rows("plot", request, model$input)
  } else {
    call_with_summary("plot", request, model$input)
  }
}

# The entries of a plot's options, with the names of the columns of `input` where those are known.
chart_options <- function(input, ..., kind = NULL, level = NULL, at = NULL, breaks = NULL, limit = NULL, title = NULL,
                          label = NULL) {
  refuse_dots(...)
  name <- function(term) if (is.name(term)) as.character(term) else if (!is.null(term)) deparse1(term)
  list(
    kind = as_string(kind, "kind"), level = as_number(level, "level"), limit = as_number(limit, "limit"),
    at = if (!is.null(at)) as_numbers(at, "at"), breaks = if (!is.null(breaks)) as_numbers(breaks, "breaks"),
    title = as_string(title, "title"), label = as_string(label, "label"),
    title.direction = name(input$terms[[1L]]), title.x = name(input$terms[[2L]])
  )
}

shown_directions <- function(direction, model) {
  if (is.null(direction)) {
    return(NULL)
  }
  column <- new_directions(direction, model)
  coding <- as.list(column$entries)
  names(coding) <- sprintf("shown.%s", sub("^direction[.]", "", names(coding)))
  c(list(shown = column$values), coding)
}
