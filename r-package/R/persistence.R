#' Add memory to a fit, to simulate series and to fill gaps
#'
#' The result has the record's correlations in time, its daily cycle and, given a year of rows, its seasons. Every row
#' keeps the fit's climate, so start from a fit that matches the record well, such as a mixture. It prints the record's
#' figures beside its own.
#'
#' `simulate()` starts at the record's first time, but owes nothing to the weather of that day: it is no forecast.
#' `fill_gaps()` estimates each missing value from the values on both sides of its gap, and leaves measured ones as they
#' are. An estimate of `x` is a mean, so it varies less than real values do.
#'
#' @param fit A fit of any joint model, without weights. Give it `time`, and `series` for several stations. Without
#'   `time` the rows are consecutive steps, and there are no cycles.
#' @param object,x The result of `fit_persistence()`.
#' @param nsim The number of series.
#' @param seed A number that makes the series repeatable, or `NULL` to draw from R's generator.
#' @param n The number of steps of each series, up to ten million; by default as many as the record spans.
#' @param level The probability with which an interval holds the missing `x`.
#' @param kind What to plot: `"correlation"` or `"direction"`, the correlation of `x` or of cos(direction) by lag;
#'   `"spells"`, how long spells of calm last; `"daily"` or `"monthly"`, the mean of `x` by hour or month; or by default
#'   `"memory"`, a panel for each.
#' @param limit,title,label,color As for [plot.bwbwg_fit()].
#' @param ... For `plot()`, graphical parameters as for [plot.bwbwg_fit()]. Otherwise it must be empty.
#' @return `fit_persistence()` gives a list with the flags `daily` and `seasonal`, and two data frames that set the
#'   record beside the model: `correlations`, by `lag` in steps, and `figures`, the means and the spells of calm.
#'
#'   `simulate()` gives a data frame of `time`, `direction` and `x`, coded and rounded as the record is. A calm has no
#'   direction. With `nsim` above 1 the column `sim` numbers the series.
#'
#'   `fill_gaps()` gives a row for every step, in time order: `time`, `direction`, `x`, the interval `lower` to `upper`,
#'   and `filled`, which is true where the direction or `x` is an estimate; then `series` if the fit had one.
#' @examples
#' set.seed(1)
#' hours <- 1:500
#' wind <- data.frame(
#'   time = as.POSIXct("2024-05-01", tz = "UTC") + 3600 * hours,
#'   direction = hours %/% 20 %% 8,
#'   speed = 5 * exp(as.vector(arima.sim(list(ar = 0.8), 500, sd = 0.2)))
#' )[-(101:106), ]
#' memory <- fit_persistence(fit_bwbwg(speed ~ direction, data = wind, m = 8, time = time))
#' memory
#' plot(memory)
#' simulate(memory, n = 6, seed = 1)
#' subset(fill_gaps(memory), filled)
#' @export
fit_persistence <- function(fit) {
  fit <- open_fit(fit, "fit")
  reply <- call_with_rows("persistence", fit$engine, fit$input)
  new_result(
    list(
      daily = reply[["persistence.daily"]] == 1, seasonal = reply[["persistence.seasonal"]] == 1,
      correlations = reply_table(reply, "correlations"), figures = reply_table(reply, "figures"),
      text = reply[["print"]], engine = c(fit$engine, entries(reply, "persistence.")), input = fit$input
    ),
    c("bwbwg_persistence", "bwbwg_result")
  )
}

#' @rdname fit_persistence
#' @export
simulate.bwbwg_persistence <- function(object, nsim = 1, seed = NULL, n = NULL, ...) {
  refuse_dots(...)
  object <- open_result(object, "bwbwg_persistence")
  nsim <- as_count(nsim, "nsim")
  if (nsim < 1) {
    stop_input("nsim is 0, but at least one series must be drawn.")
  }
  steps <- if (!is.null(n)) as_count(n, "n")
  with_simulation_seed(seed, {
    series <- lapply(seq_len(nsim), function(sim) {
      request <- c(object$engine, list(n = steps, seed = as_seed(NULL)))
      call_with_rows("persistence_simulate", request, object$input)
    })
    tables <- lapply(series, reply_table, "table")
    table <- list2DF(do.call(Map, c(list(c), tables)))
    table$sim <- if (nsim > 1) rep(seq_len(nsim), each = nrow(tables[[1L]]))
    restore_steps(table, series[[1L]], object)
  })
}

#' @rdname fit_persistence
#' @export
fill_gaps <- function(object, level = 0.95) {
  if (inherits(object, "bwbwg_fit")) {
    stop_input("object is a fit, which has no memory to fill gaps with. Call fill_gaps(fit_persistence(fit)).")
  }
  object <- open_result(object, "bwbwg_persistence")
  reply <- call_with_rows("persistence_fill", c(object$engine, list(level = as_number(level, "level"))), object$input)
  restore_steps(reply_table(reply, "table"), reply, object)
}

#' @rdname fit_persistence
#' @export
plot.bwbwg_persistence <- function(x, kind = NULL, ..., limit = NULL, title = NULL, label = NULL, color = NULL) {
  draw_chart(fetch_chart(x, kind = kind, limit = limit, title = title, label = label), col = color, ...)
  invisible(x)
}

#' @exportS3Method
fetch_chart.bwbwg_persistence <- function(object, ..., more = list()) { # nolint: object_name_linter. An S3 method.
  object <- open_result(object, "bwbwg_persistence", "x")
  call_with_rows("persistence_plot", c(object$engine, chart_options(object$input, ...), more), object$input)
}

# Timestamps that were given as text come back as POSIXct, in UTC unless they named a zone that R knows.
restore_steps <- function(table, reply, object) {
  table <- restore_columns(table, object)
  if (reply[["time.kind"]] == "steps") {
    table$time <- as_whole(table$time)
  } else if (!is.object(table$time)) {
    table$time <- .POSIXct(table$time, c(intersect(reply[["time.zone"]], OlsonNames()), "UTC")[[1L]])
  }
  table
}
