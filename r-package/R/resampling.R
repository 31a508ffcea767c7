#' Bootstrap a fit
#'
#' Refits the model to resampled rows, on all cores. For a time series use `block`: standard errors that take hourly
#' rows for independent can be several times too small.
#'
#' `bootstrap_fit()` is the same function under a name that `library(broom)` does not mask.
#'
#' @inheritParams independence_test
#' @inheritParams bwbwg_fit
#' @param replicates The number of resamples, at most a million.
#' @param block `NULL` to resample single rows; or the length of blocks of consecutive rows, or `"auto"` to choose it
#'   from the data.
#' @param object,x The result of `bootstrap()`.
#' @param level,conf.level The confidence level.
#' @param ... Must be empty.
#' @return A list with `se`, the standard errors; `estimates`, a data frame with a row for each resample; `choices`, how
#'   often each `alpha` and `epsilon` won; and `block`, the length used. `confint()` gives its intervals, circular for
#'   `mu`, and [sector_table()] takes it too. `coef()` gives the fit's own estimates, and `tidy()` sets the bootstrap's
#'   standard errors beside them. `vcov()` has their squares on its diagonal. It has `NA` for the covariances of a
#'   parameter that is infinite in some resamples.
#' @examples
#' set.seed(1)
#' truth <- bwbwg(m = 8, alpha = 3, epsilon = 1, q = 0.7, d = 0.8, mu = 2, beta = 0.3, gamma = 2)
#' wind <- rbwbwg(300, truth)
#' fit <- fit_bwbwg(x ~ direction, data = wind, m = 8)
#' resamples <- bootstrap(fit, replicates = 99, block = "auto")
#' resamples$se
#' confint(resamples)
#' tidy(bootstrap_fit(fit, replicates = 99), conf.int = TRUE)
#' @export
bootstrap <- function(fit, replicates = 999, block = NULL, seed = NULL) {
  fit <- open_fit(fit, "fit")
  request <- list(
    replicates = as_number(replicates, "replicates"), block = as_number_or_auto(block, "block"), seed = as_seed(seed)
  )
  reply <- call_with_rows("bootstrap", c(fit$engine, request), fit$input)
  new_result(
    list(
      se = stats::setNames(nan_to_na(reply[["se"]]), reply[["names"]]),
      estimates = reply_table(reply, "estimates"),
      choices = reply_table(reply, "choices"),
      block = as_whole(reply[["block"]]),
      text = reply[["print"]],
      engine = c(fit$engine, entries(reply, "bootstrap."))
    ),
    c("bwbwg_bootstrap", "bwbwg_result")
  )
}

#' @rdname bootstrap
#' @export
bootstrap_fit <- bootstrap

#' @rdname bootstrap
#' @export
coef.bwbwg_bootstrap <- function(object, ...) {
  refuse_dots(...)
  stats::setNames(nan_to_na(open_result(object, "bwbwg_bootstrap")$engine[["fit.estimates"]]), names(object$se))
}

#' @rdname bootstrap
#' @export
vcov.bwbwg_bootstrap <- function(object, ...) {
  refuse_dots(...)
  reply <- call_engine("bootstrap_covariance", open_result(object, "bwbwg_bootstrap")$engine, long = TRUE)
  terms <- names(object$se)
  `dimnames<-`(reply_matrix(nan_to_na(reply[["covariance"]]), length(terms)), list(terms, terms))
}

#' @rdname bootstrap
#' @export
tidy.bwbwg_bootstrap <- function(x, conf.int = FALSE, conf.level = 0.95, ...) { # nolint: object_name_linter. As broom.
  refuse_dots(...)
  parameter_table(open_result(x, "bwbwg_bootstrap", "x"), conf.int, conf.level)
}

#' @rdname bootstrap
#' @export
confint.bwbwg_bootstrap <- function(object, parm = NULL, level = 0.95, ...) {
  refuse_dots(...)
  request <- c(open_result(object, "bwbwg_bootstrap")$engine, list(level = as_number(level, "level")))
  interval_matrix(call_engine("bootstrap_confint", request, long = TRUE), names(object$se), parm, level)
}

#' Study the estimator by simulation
#'
#' Draws samples from a BWBWG distribution and fits each, on all cores.
#'
#' @inheritParams independence_test
#' @param distribution The true distribution, from [bwbwg()] or a fit.
#' @param n One sample size or several.
#' @param replicates The number of samples of each size.
#' @return A list of three data frames. `table` sums up each parameter's estimates (on the circle for `mu`), the share
#'   of fits on a boundary and the coverage of the intervals. `estimates` has a row for each fit, and `counts` says how
#'   often each `alpha` and `epsilon` was chosen.
#' @examples
#' dist <- bwbwg(
#'   m = 10, alpha = 2, epsilon = 1, q = 0.5, d = 0.5, mu = pi / 4, beta = 0.5, gamma = 1.5
#' )
#' simulation_study(dist, n = c(50, 200), replicates = 50, seed = 1)
#' @export
simulation_study <- function(distribution, n, replicates = 1000, seed = NULL) {
  request <- c(
    open_distribution(distribution, "distribution")$engine,
    list(n = as_numbers(n, "n"), replicates = as_number(replicates, "replicates"), seed = as_seed(seed))
  )
  reply <- call_engine("simulation", request, long = TRUE)
  new_result(
    list(
      table = reply_table(reply, "table"), estimates = reply_table(reply, "estimates"),
      counts = reply_table(reply, "counts"), text = reply[["print"]]
    ),
    c("bwbwg_study", "bwbwg_result")
  )
}
