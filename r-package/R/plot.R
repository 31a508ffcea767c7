#' Plot a fit or a distribution
#'
#' Draws with base graphics in the current figure, so `par(mfrow = )` applies. North or midnight is up, directions run
#' clockwise, and the labels are those of the data.
#'
#' | `kind` | Shows |
#' |---|---|
#' | `"polar"`, `"density"` | the joint density as a round or a flat heatmap, with the data on it |
#' | `"rose"` | the fitted rose by class of `x`, beside the observed one |
#' | `"regression"` | the mean of `x` by direction, with its confidence and prediction bands |
#' | `"conditional_pmf"` | the direction's probabilities given values of `x` |
#' | `"conditional_density"` | the density of `x` in given directions |
#' | `"correlation"` | contours of Mardia's correlation over `d` and `gamma` |
#' | `"qq"` | the residuals against normal quantiles |
#' | `"frequency"`, `"mean"` | fitted against observed, in each sector |
#'
#' @param x A [bwbwg_fit], or a distribution from [bwbwg()].
#' @param kind One of the kinds below: by default `"regression"` for a regression and `"polar"` for all else.
#' @param level For `"regression"`, the level of the bands; 0.95 by default.
#' @param at For `"conditional_pmf"`, the values of `x`.
#' @param direction For `"conditional_density"`, the directions, coded as the data were.
#' @param main,xlab,ylab The title and the axis labels. In a round plot `ylab` names the magnitude.
#' @param xlim,ylim The limits of a flat plot's axes. Directions lie at their sector indices.
#' @param col The colours of the heatmap, the classes or the curves.
#' @param ... Graphical parameters for [par()], such as `cex` or `family`.
#' @return `x`, invisibly.
#' @examples
#' set.seed(1)
#' truth <- bwbwg(
#'   m = 16, alpha = 7, epsilon = 1, q = 0.87, d = 0.82, mu = 2.39, beta = 0.3, gamma = 1.8
#' )
#' wind <- rbwbwg(400, truth)
#' fit <- fit_bwbwg(22.5 * wind$direction, wind$x, units = "degrees")
#' plot(fit)
#' plot(fit, "rose", ylab = "Speed (m/s)")
#' plot(fit$distribution, "conditional_pmf", at = c(1, 4, 8))
#' @export
plot.bwbwg_fit <- function(x, kind = NULL, level = NULL, at = NULL, direction = NULL, main = NULL, xlab = NULL,
                           ylab = NULL, xlim = NULL, ylim = NULL, col = NULL, ...) {
  is_fit <- inherits(x, "bwbwg_fit")
  model <- if (is_fit) open_fit(x, "x") else open_distribution(x, "x")
  if (is.null(kind)) {
    kind <- if (identical(model[["model"]], "regression")) "regression" else "polar"
  }
  style <- list(main = main, xlab = xlab, ylab = ylab, xlim = xlim, ylim = ylim, col = col)
  draw <- choose_plot(as_string(kind, "kind"), c(list(level = level, at = at, direction = direction), style))
  settings <- graphical_parameters(list(...))
  figure <- fetch_figure(model, list(kind = as.character(kind), level = as_number(level, "level")), at, direction)
  labels <- column_labels(model[["input"]])
  style <- c(style, direction = labels[1L], x = labels[2L])
  style$main <- main %||% figure[["title"]]
  defaults <- list(las = 1L, mgp = c(2.4, 0.6, 0), tcl = -0.3, cex.axis = 0.9)
  previous <- graphics::par(utils::modifyList(defaults, settings))
  on.exit(graphics::par(previous))
  grDevices::dev.hold()
  on.exit(grDevices::dev.flush(), add = TRUE)
  draw(figure, style)
  invisible(x)
}

#' @rdname plot.bwbwg_fit
#' @export
plot.bwbwg_distribution <- plot.bwbwg_fit

# The function that draws `kind`, provided that it uses all the `options` given.
choose_plot <- function(kind, options) {
  flat <- c("xlab", "xlim", "ylim")
  kinds <- list(
    polar = list(draw_polar, NULL),
    density = list(draw_density, flat),
    rose = list(draw_rose, NULL),
    regression = list(draw_regression, c(flat, "level")),
    conditional_pmf = list(draw_conditional_pmf, c(flat, "at")),
    conditional_density = list(draw_conditional_density, c(flat, "direction")),
    correlation = list(draw_correlation, flat),
    qq = list(draw_qq, flat),
    frequency = list(draw_frequency, flat),
    mean = list(draw_mean, flat)
  )
  if (!kind %in% names(kinds)) {
    stop_input("kind must be one of ", quoted(names(kinds)), ", but is ", quoted(kind), ".")
  }
  idle <- setdiff(names(Filter(Negate(is.null), options)), c("main", "ylab", "col", kinds[[kind]][[2L]]))
  if (length(idle) > 0L) {
    stop_input("The plot ", quoted(kind), " has no use for ", paste(idle, collapse = " and "), ".")
  }
  kinds[[kind]][[1L]]
}

# Refused before par() sees them, since that only warns, and opens a device.
graphical_parameters <- function(settings) {
  known <- c(
    outer(c("cex", "col", "font"), c("", ".axis", ".lab", ".main", ".sub"), paste0),
    "adj", "bg", "bty", "family", "fg", "lab", "las", "lend", "ljoin", "lty", "lwd", "mai", "mar", "mgp", "pch", "ps",
    "pty", "tck", "tcl", "xaxt", "yaxt"
  )
  unknown <- setdiff(names(settings) %||% character(length(settings)), known)
  if (length(unknown) > 0L) {
    stop_input("Unknown argument ", quoted(unknown), ". See ?plot.bwbwg_fit for those that plot() takes.")
  }
  settings
}

fetch_figure <- function(model, options, at, direction) {
  request <- c(model$engine, options, list(at = if (!is.null(at)) as_numbers(at, "at")))
  if (!is.null(direction)) {
    column <- new_directions(direction, model)
    call_engine("plot", c(request, column$entries), column$values, long = TRUE)
  } else if (is.null(model[["input"]]) || startsWith(options$kind, "conditional")) {
    call_engine("plot", request, long = TRUE)
  } else {
    (if (options$kind == "qq") call_with_rows else call_with_summary)("plot", request, model$input)
  }
}

# What to call the direction and the magnitude: their columns' names, where known.
column_labels <- function(input) {
  label <- function(term, otherwise) {
    if (is.null(term)) otherwise else if (is.name(term)) as.character(term) else deparse1(term)
  }
  c(label(input$terms[[1L]], "direction"), label(input$terms[[2L]], "x"))
}
