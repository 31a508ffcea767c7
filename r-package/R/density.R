#' The joint density and random draws
#'
#' Arguments are recycled and `NA` gives `NA`, as in [stats::dweibull()].
#'
#' @param k Directions: sector indices from 0, numbers in `units`, compass points, the labels of the fitted data, or a
#'   `circular` object. An index that is no sector has density 0.
#' @param x Magnitudes.
#' @param dist A distribution from [bwbwg()], the `distribution` of any fit, or the fit itself.
#' @param log Whether to give the logarithm.
#' @param n The number of draws, or a vector whose length is that number.
#' @param units What the directions given or asked for are: `"index"`, `"degrees"`, `"radians"`, `"hours"` or
#'   `"labels"`. Without it numbers are sector indices, with a warning if the fitted data were coded otherwise.
#' @return `dbwbwg()` gives a numeric vector. `rbwbwg()` gives a data frame of `direction` and `x`, and obeys
#'   [set.seed()].
#' @examples
#' dist <- bwbwg(
#'   m = 16, alpha = 7, epsilon = 1, q = 0.873, d = 0.823, mu = 2.392, beta = 0.298, gamma = 1.781
#' )
#' dbwbwg(12, 1:3, dist, log = TRUE)
#' dbwbwg(270, 1:3, dist, log = TRUE, units = "degrees")
#' set.seed(1)
#' rbwbwg(5, dist, units = "labels")
#' @export
dbwbwg <- function(k, x, dist, log = FALSE, units = NULL) {
  if (is.null(k)) {
    stop_input("k must hold sectors, but is NULL. For the density of x alone, use dbwbwg_x().")
  }
  evaluate(if (as_flag(log, "log")) "logpdf" else "pdf", dist, k, x, "x", units)
}

#' @rdname dbwbwg
#' @export
rbwbwg <- function(n, dist, units = NULL) {
  request <- c(open_distribution(dist)$engine, units_entry(units))
  count <- if (length(n) > 1L) length(n) else as_count(n, "n")
  replies <- lapply(lengths(chunks(count)), function(size) {
    call_engine("sample", c(request, list(n = size, seed = as_seed(NULL))), long = size > 1e4)
  })
  direction <- unlist(lapply(replies, directions_in, "direction"))
  list2DF(list(direction = direction, x = unlist(lapply(replies, `[[`, "x"))))
}

#' The distribution of the magnitude
#'
#' The density, distribution function, quantiles and moments of `x`: over all directions, or in a given sector.
#' Arguments are recycled and `NA` gives `NA`, as in [stats::pweibull()].
#'
#' @inheritParams dbwbwg
#' @param x,q Magnitudes.
#' @param p Probabilities.
#' @param direction Directions to condition on, as `k` in [dbwbwg()]; or `NULL` for the marginal distribution. An
#'   index that is no sector gives `NaN`.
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
dbwbwg_x <- function(x, dist, direction = NULL, log = FALSE, units = NULL) {
  evaluate(if (as_flag(log, "log")) "x_logpdf" else "x_pdf", dist, direction, x, "x", units)
}

# nolint start: object_name_linter. R's own names for these arguments.
#' @rdname dbwbwg_x
#' @export
pbwbwg_x <- function(q, dist, direction = NULL, lower.tail = TRUE, log.p = FALSE, units = NULL) {
  evaluate(tail_function("cdf", "sf", lower.tail, log.p), dist, direction, q, "q", units)
}

#' @rdname dbwbwg_x
#' @export
qbwbwg_x <- function(p, dist, direction = NULL, lower.tail = TRUE, log.p = FALSE, units = NULL) {
  evaluate(tail_function("ppf", "isf", lower.tail, log.p), dist, direction, p, "p", units)
}
# nolint end

#' @rdname dbwbwg_x
#' @export
moments_x <- function(dist, direction = NULL, units = NULL) {
  sectors <- sector_indices(dist, direction, units)
  moment <- function(what) as.vector(evaluate(what, dist, sectors, 0, "x", "index"))
  list2DF(list(mean = moment("x_mean"), variance = moment("x_var")))
}

#' The mean of a function of the magnitude
#'
#' Integrates `f` against the law of `x`, over all directions or in given ones, by adaptive quadrature.
#'
#' @inheritParams dbwbwg_x
#' @param f A function of `x` that is finite everywhere. It may jump, as a power curve does. It is quickest if it takes
#'   a vector; otherwise it is called for one number at a time.
#' @param lb,ub Count only `x` between these. The result is not divided by their probability.
#' @return One number, or one for each direction.
#' @examples
#' dist <- bwbwg(
#'   m = 16, alpha = 7, epsilon = 1, q = 0.873, d = 0.823, mu = 2.392, beta = 0.298, gamma = 1.781
#' )
#' expect_x(dist, function(x) x^3)
#' expect_x(dist, function(x) x > 10, direction = c(90, 270), units = "degrees")
#' @export
expect_x <- function(dist, f, direction = NULL, units = NULL, lb = NULL, ub = NULL) {
  request <- c(open_distribution(dist)$engine, list(
    what = "x_expect", lb = as_number(lb, "lb"), ub = as_number(ub, "ub"), direction.units = "index"
  ))
  if (!is.function(f)) {
    stop_input("f must be a function of x, but is ", describe_value(f), ".")
  }
  if (is.null(direction)) {
    return(integrate_x(c(request, list(marginal = 1)), double(), f))
  }
  sectors <- sector_indices(dist, direction, units)
  distinct <- unique(as.vector(sectors))
  means <- vapply(distinct, function(sector) integrate_x(request, sector, f), 0)
  sectors[] <- mark_undefined(means, list(distinct))[match(sectors, distinct)]
  sectors
}

# Gives the engine the values of `f` at the nodes that it asks for, until it has the integral.
integrate_x <- function(request, sector, f) {
  reply <- call_engine("evaluate", request, sector)
  while (!is.null(reply[["nodes"]])) {
    nodes <- reply[["nodes"]]
    # A function of one number fails on a vector, or reduces it. A fault of its own comes up again below.
    values <- tryCatch(f(nodes), error = function(condition) NULL)
    if (length(values) != length(nodes)) {
      values <- unlist(lapply(nodes, f))
    }
    values <- as_numbers(if (is.logical(values)) as.double(values) else values, "The value of f")
    reply <- call_engine("evaluate", c(request, reply["quadrature"]), sector, values)
  }
  reply[["values"]]
}

sector_indices <- function(dist, direction, units) {
  if (!is.null(direction)) evaluate("sector", dist, direction, 0, "x", units)
}

units_entry <- function(units) {
  list(direction.units = as_string(units, "units"))
}

# The directions in a reply: indices as integers, angles as doubles, and labels as text.
directions_in <- function(reply, name) {
  if (is.null(reply[[paste0(name, ".indices")]])) {
    return(reply[[name]])
  }
  labels <- reply[[paste0(name, ".labels")]]
  if (is.null(labels)) as.integer(reply[[name]]) else labels[reply[[name]] + 1]
}

tail_function <- function(lower, upper, lower_tail, in_logs) {
  paste0("x_", if (as_flag(in_logs, "log.p")) "log", if (as_flag(lower_tail, "lower.tail")) lower else upper)
}

# Evaluates one of the engine's functions with the habits of R's own: recycling, NA for NA, a warning for a new NaN,
# and the names and dimensions of the first argument that has them and is as long as the result.
evaluate <- function(what, dist, direction, x, x_name, units = NULL) {
  request <- c(open_distribution(dist)$engine, list(what = what))
  columns <- list(x = as_numbers(x, x_name))
  if (is.null(direction)) {
    request$marginal <- 1
  } else {
    column <- as_direction_column(if (is.array(direction) && !is.object(direction)) as.vector(direction) else direction)
    if (!is.null(column$units) && !identical(units %||% request[["directions.units"]], column$units)) {
      stop_input('direction must hold sector indices or labels, not times of day. For hours, pass units = "hours".')
    }
    request <- c(request, column$entries, units_entry(column$units %||% units))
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
