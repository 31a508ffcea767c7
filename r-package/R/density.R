#' The joint density and random draws
#'
#' Arguments are recycled and `NA` gives `NA`, as in [stats::dweibull()].
#'
#' @param k Sector indices, from 0; or labels, for the distribution of a fit to labels. A value that is no sector has
#'   density 0.
#' @param x Magnitudes.
#' @param dist A distribution from [bwbwg()], the `distribution` of any fit, or the fit itself.
#' @param log Whether to give the logarithm.
#' @param n The number of draws, or a vector whose length is that number.
#' @return `dbwbwg()` gives a numeric vector. `rbwbwg()` gives a data frame of `direction` (sector indices) and `x`, and
#'   obeys [set.seed()].
#' @examples
#' dist <- bwbwg(
#'   m = 16, alpha = 7, epsilon = 1, q = 0.873, d = 0.823, mu = 2.392, beta = 0.298, gamma = 1.781
#' )
#' dbwbwg(12, 1:3, dist, log = TRUE)
#' set.seed(1)
#' rbwbwg(5, dist)
#' @export
dbwbwg <- function(k, x, dist, log = FALSE) {
  if (is.null(k)) {
    stop_input("k must hold sectors, but is NULL. For the density of x alone, use dbwbwg_x().")
  }
  evaluate(if (as_flag(log, "log")) "logpdf" else "pdf", dist, k, x, "x")
}

#' @rdname dbwbwg
#' @export
rbwbwg <- function(n, dist) {
  request <- open_distribution(dist)$engine
  count <- if (length(n) > 1L) length(n) else as_count(n, "n")
  replies <- lapply(lengths(chunks(count)), function(size) {
    call_engine("sample", c(request, list(n = size, seed = as_seed(NULL))), long = size > 1e4)
  })
  gather <- function(name) unlist(lapply(replies, `[[`, name))
  list2DF(list(direction = as.integer(gather("direction")), x = gather("x")))
}

#' The distribution of the magnitude
#'
#' The density, distribution function, quantiles and moments of `x`: over all directions, or in a given sector.
#' Arguments are recycled and `NA` gives `NA`, as in [stats::pweibull()].
#'
#' @inheritParams dbwbwg
#' @param x,q Magnitudes.
#' @param p Probabilities.
#' @param direction Sector indices or labels to condition on, as `k` in [dbwbwg()]; or `NULL` for the marginal
#'   distribution. A value that is no sector gives `NaN`.
#' @param log,log.p Whether densities or probabilities are logarithms.
#' @param lower.tail Whether probabilities are of at most `x`, rather than of more.
#' @return A numeric vector; for `moments_x()` a data frame of `mean` and `variance`, with a row for each direction.
#' @examples
#' dist <- bwbwg(
#'   m = 16, alpha = 7, epsilon = 1, q = 0.873, d = 0.823, mu = 2.392, beta = 0.298, gamma = 1.781
#' )
#' dbwbwg_x(1:3, dist)
#' pbwbwg_x(10, dist, direction = 13, lower.tail = FALSE)
#' qbwbwg_x(c(0.5, 0.99), dist)
#' moments_x(dist, direction = c(0, 4, 8, 12))
#' @export
dbwbwg_x <- function(x, dist, direction = NULL, log = FALSE) {
  evaluate(if (as_flag(log, "log")) "x_logpdf" else "x_pdf", dist, direction, x, "x")
}

# nolint start: object_name_linter. R's own names for these arguments.
#' @rdname dbwbwg_x
#' @export
pbwbwg_x <- function(q, dist, direction = NULL, lower.tail = TRUE, log.p = FALSE) {
  evaluate(tail_function("cdf", "sf", lower.tail, log.p), dist, direction, q, "q")
}

#' @rdname dbwbwg_x
#' @export
qbwbwg_x <- function(p, dist, direction = NULL, lower.tail = TRUE, log.p = FALSE) {
  evaluate(tail_function("ppf", "isf", lower.tail, log.p), dist, direction, p, "p")
}
# nolint end

#' @rdname dbwbwg_x
#' @export
moments_x <- function(dist, direction = NULL) {
  moment <- function(what) as.vector(evaluate(what, dist, direction, 0, "x"))
  list2DF(list(mean = moment("x_mean"), variance = moment("x_var")))
}

tail_function <- function(lower, upper, lower_tail, in_logs) {
  paste0("x_", if (as_flag(in_logs, "log.p")) "log", if (as_flag(lower_tail, "lower.tail")) lower else upper)
}

# Evaluates one of the engine's functions with the habits of R's own: recycling, NA for NA, a warning for a new NaN,
# and the names and dimensions of the first argument that has them and is as long as the result.
evaluate <- function(what, dist, direction, x, x_name) {
  request <- c(open_distribution(dist)$engine, list(what = what))
  columns <- list(x = as_numbers(x, x_name))
  if (is.null(direction)) {
    request$marginal <- 1
  } else {
    if (inherits(direction, c("circular", "difftime", "ITime", "times"))) {
      stop_input("A distribution takes sector indices or labels, not a direction of class ", class(direction)[1L], ".")
    }
    column <- as_column(if (is.array(direction)) as.vector(direction) else direction, "direction")
    request <- c(request, column$entries)
    columns$direction <- as.double(column$values)
    # A label that is NA has a code like any other.
    columns$direction[is.na(direction) & !is.na(columns$direction)] <- NA_real_
  }
  count <- if (all(lengths(columns) > 0L)) max(lengths(columns)) else 0L
  if (count == 0L) {
    return(double())
  }
  columns <- lapply(columns, rep_len, count)
  values <- unlist(lapply(chunks(count), function(rows) {
    long <- count * request[["distribution.m"]] > 1e4
    call_engine("evaluate", request, as.double(columns$direction[rows]), columns$x[rows], long)[["values"]]
  }))
  if (anyNA(values)) {
    values <- mark_undefined(values, columns)
  }
  attributes(values) <- shape_of(if (startsWith(what, "x_")) list(x, direction) else list(direction, x), count)
  values
}

shape_of <- function(arguments, count) {
  shapes <- lapply(arguments[lengths(arguments) == count], function(argument) {
    attributes(argument)[intersect(c("dim", "dimnames", "names"), names(attributes(argument)))]
  })
  Find(length, shapes)
}

mark_undefined <- function(values, columns) {
  any_column <- function(test) Reduce(`|`, lapply(columns, test))
  if (any(is.na(values) & !any_column(is.na))) {
    warning(warningCondition("NaNs produced", class = c("bwbwg_data_warning", "bwbwg_warning")))
  }
  values[is.na(values)] <- NaN
  values[any_column(function(column) is.na(column) & !is.nan(column))] <- NA_real_
  values
}
