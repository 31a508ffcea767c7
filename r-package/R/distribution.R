#' A BWBWG distribution
#'
#' The joint law of a sector \eqn{k = 0, \dots, m - 1} and a magnitude \eqn{x > 0}. With
#' \eqn{\zeta = (k - \alpha) \bmod m}{zeta = (k - alpha) mod m}, its density is proportional to
#' \deqn{(q^\zeta + q^{m - \zeta}) \, x^{\gamma - 1} \exp\{-(\beta x)^\gamma
#'   (1 - \tanh(d) \cos(\mu - 2 \pi \zeta / m))^\epsilon\}.}{
#'   (q^zeta + q^(m - zeta)) x^(gamma - 1) exp(-(beta x)^gamma (1 - tanh(d) cos(mu - 2 pi zeta / m))^epsilon).}
#'
#' @param m The number of sectors.
#' @param alpha The sector, from 0 to `m - 1`, on which the weights of the directions are centred.
#' @param epsilon `1` or `-1`: the form of the dependence.
#' @param q From 0, a point mass at `alpha`, to 1, equal weights.
#' @param d The strength of the dependence, from 0 (independence) to `Inf`.
#' @param mu Its angle in radians, measured from `alpha`.
#' @param beta,gamma The rate and the shape of the magnitude's Weibull law, both positive.
#' @return A `bwbwg_distribution`: a list with `family`, `m` and `parameters`. The `distribution` of any fit is one too,
#'   and works with the same functions.
#' @seealso [dbwbwg()], [pbwbwg_x()], [direction_pmf()], [correlation()], [plot.bwbwg_distribution()]
#' @examples
#' dist <- bwbwg(
#'   m = 16, alpha = 7, epsilon = 1, q = 0.873, d = 0.823, mu = 2.392, beta = 0.298, gamma = 1.781
#' )
#' dist
#' plot(dist)
#' @export
bwbwg <- function(m, alpha, epsilon, q, d, mu, beta, gamma) {
  absent <- setdiff(names(formals()), names(match.call()))
  if (length(absent) > 0L) {
    stop_input("A distribution needs all its parameters, but lacks ", paste(absent, collapse = ", "), ".")
  }
  given <- list(alpha = alpha, epsilon = epsilon, q = q, d = d, mu = mu, beta = beta, gamma = gamma)
  values <- unlist(Map(as_number, given, names(given)))
  new_distribution(call_engine("describe", list(
    distribution.family = "bwbwg", distribution.m = as_number(m, "m"),
    distribution.names = names(values), distribution.values = values
  )))
}

new_distribution <- function(reply) {
  if (is.null(reply[["distribution.family"]])) {
    return(NULL)
  }
  new_result(
    list(
      family = reply[["distribution.family"]],
      m = as.integer(reply[["distribution.m"]]),
      parameters = `names<-`(reply[["distribution.values"]], reply[["distribution.names"]]),
      text = reply[["distribution.print"]],
      engine = c(entries(reply, "distribution."), entries(reply, "directions."))
    ),
    c("bwbwg_distribution", "bwbwg_result")
  )
}

# A fit stands for its distribution.
open_distribution <- function(dist, name = "dist") {
  if (inherits(dist, "bwbwg_fit")) {
    dist <- open_fit(dist, name)$distribution
  }
  open_result(dist, "bwbwg_distribution", name)
}

#' The distribution of the direction
#'
#' @inheritParams dbwbwg
#' @param x Magnitudes to condition on, only one for `modes()`; or `NULL` for the marginal distribution.
#' @return `direction_pmf()` gives the probability of each sector, from sector 0: a named vector or, for several `x`, a
#'   matrix with a row for each. `modes()` gives the sectors that are more likely than their neighbours, the most
#'   likely first: their indices, unless `units` is given. The names of `direction_pmf()` are in `units`, or as in the
#'   fitted data.
#' @examples
#' dist <- bwbwg(
#'   m = 10, alpha = 0, epsilon = -1, q = 0.5, d = 0.5, mu = pi / 4, beta = 0.5, gamma = 0.5
#' )
#' direction_pmf(dist)
#' direction_pmf(dist, x = c(25, 100))
#' modes(dist, x = 100)
#' modes(dist, units = "degrees")
#' @export
direction_pmf <- function(dist, x = NULL, units = NULL) {
  dist <- open_distribution(dist)
  reply <- call_given_x("direction_pmf", dist, if (!is.null(x)) as_numbers(x, "x"), units)
  sectors <- if (is.null(units)) dist$engine[["directions.names"]] else directions_in(reply, "direction")
  table <- reply_matrix(reply[["values"]], dist$m)
  dimnames(table) <- list(names(x), if (is.null(sectors)) seq_len(dist$m) - 1L else sectors)
  table[is.na(x) & !is.nan(as.double(x)), ] <- NA_real_
  if (nrow(table) == 1L) table[1L, ] else table
}

#' @rdname direction_pmf
#' @export
modes <- function(dist, x = NULL, units = NULL) {
  directions_in(call_given_x("modes", open_distribution(dist), as_number(x, "x"), units), "values")
}

call_given_x <- function(op, dist, x, units) {
  request <- c(dist$engine, units_entry(units), if (is.null(x)) list(marginal = 1))
  call_engine(op, request, x = as.double(x), long = length(x) > 1000L)
}

#' Circular-linear correlation
#'
#' @inheritParams dbwbwg
#' @return Mardia's \eqn{\rho^2}{rho^2} between the direction and the magnitude, from 0 to 1.
#' @examples
#' dist <- bwbwg(
#'   m = 16, alpha = 7, epsilon = 1, q = 0.873, d = 0.823, mu = 2.392, beta = 0.298, gamma = 1.781
#' )
#' correlation(dist)
#' @export
correlation <- function(dist) {
  call_engine("correlation", open_distribution(dist)$engine, long = TRUE)[["values"]]
}
