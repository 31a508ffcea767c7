#' A fitted model
#'
#' What every fitting function returns: a list of plain data, which survives [saveRDS()] and prints without Java. It
#' keeps the rows it was fitted to, for residuals, plots and resampling.
#'
#' @section Elements:
#' \describe{
#'   \item{`model`, `m`}{The model's name and the number of sectors.}
#'   \item{`coefficients`, `se`, `vcov`}{The continuous parameters, with standard errors from the observed
#'     information. A parameter on a boundary has `NA`.}
#'   \item{`alpha`, `epsilon`}{The discrete parameters, or `NULL` where the model has none.}
#'   \item{`nobs`, `n_params`, `loglik`, `aic`, `bic`}{The rows used, and the quality of the fit.}
#'   \item{`converged`}{Whether the search converged.}
#'   \item{`boundary`}{The names of the parameters on a boundary.}
#'   \item{`dropped`}{The rows left out as `missing`, `calm` and `variable`.}
#'   \item{`distribution`}{The fitted distribution, for [dbwbwg()] and its relatives.}
#'   \item{`components`, `selection`}{See [fit_bwbwg_mixture()].}
#'   \item{`x_units`}{The units of `x`, or `NULL` if none were stated.}
#'   \item{`likelihood`}{What `loglik` is of: `"joint"` for the direction and `x` of each row, `"conditional"` for `x`
#'     given the direction, or `"serial"` for the rows in time order, calms included.}
#'   \item{`call`}{The call, for [update()].}
#' }
#' Other elements are private.
#'
#' @param object,x A fit.
#' @param parm The parameters to give limits for, by name or position; all by default.
#' @param level,conf.level The confidence level.
#' @param conf.int Whether to add the columns `conf.low` and `conf.high`.
#' @param newdata Other rows, with the columns that the fit was made from. They are read under the fit's input options.
#'   Columns such as its `weights` or `time` are used if `newdata` has them.
#' @param ... Refused by the methods that have options or write a report, and ignored by the others.
#' @return `summary()` gives a report to print, with the table `coefficients`. `confint()` gives a matrix of limits
#'   that stay inside each parameter's range. `tidy()` gives a data frame with a row for each parameter, and `glance()`
#'   one with a single row. [coef()], [vcov()], [logLik()], [nobs()], [AIC()] and [BIC()] work as usual. With
#'   `newdata`, `logLik()` gives the total log-likelihood of those rows, and their number as its attribute `nobs`.
#' @seealso [predict.bwbwg_fit()], [fitted.bwbwg_fit()], [plot.bwbwg_fit()], [as.list.bwbwg_result()]
#' @examples
#' set.seed(1)
#' truth <- bwbwg(m = 8, alpha = 3, epsilon = 1, q = 0.7, d = 0.8, mu = 2, beta = 0.3, gamma = 2)
#' wind <- rbwbwg(400, truth)
#' fit <- fit_bwbwg(x ~ direction, data = wind, m = 8)
#' coef(fit)
#' confint(fit, level = 0.9)
#' tidy(fit)
#' glance(fit)
#' logLik(fit, newdata = rbwbwg(100, truth))
#' @name bwbwg_fit
NULL

#' @rdname bwbwg_fit
#' @export
summary.bwbwg_fit <- function(object, ...) {
  refuse_dots(...)
  report <- open_fit(object)$report
  new_result(
    list(coefficients = reply_table(report, "coefficients"), text = report[["summary"]]),
    c("summary.bwbwg_fit", "bwbwg_result")
  )
}

#' @rdname bwbwg_fit
#' @importFrom stats coef
#' @export
coef.bwbwg_fit <- function(object, ...) {
  open_fit(object)$coefficients
}

#' @rdname bwbwg_fit
#' @importFrom stats vcov
#' @export
vcov.bwbwg_fit <- function(object, ...) {
  open_fit(object)$vcov
}

#' @rdname bwbwg_fit
#' @importFrom stats confint
#' @export
confint.bwbwg_fit <- function(object, parm = NULL, level = 0.95, ...) {
  refuse_dots(...)
  reply <- call_engine("confint", c(open_fit(object)$engine, list(level = as_number(level, "level"))))
  interval_matrix(reply, names(object$coefficients), parm, level)
}

#' @rdname bwbwg_fit
#' @importFrom stats logLik
#' @export
logLik.bwbwg_fit <- function(object, newdata = NULL, ...) {
  # Other packages pass options such as REML to any model's logLik(), but a misspelt newdata must not vanish.
  unknown <- setdiff(names(match.call(expand.dots = FALSE)$...), "REML")
  if (length(unknown) > 0L) {
    refuse_arguments(unknown, sys.function())
  }
  fit <- open_fit(object)
  scored <- if (is.null(newdata)) {
    fit
  } else {
    call_with_summary("score", fit$engine, read_new_rows(fit, newdata, parent.frame()))
  }
  structure(scored[["loglik"]], df = fit$n_params, nobs = as_whole(scored[["nobs"]]), class = "logLik")
}

#' @rdname bwbwg_fit
#' @importFrom stats nobs
#' @export
nobs.bwbwg_fit <- function(object, ...) {
  open_fit(object)$nobs
}

#' @rdname bwbwg_fit
#' @export
tidy.bwbwg_fit <- function(x, conf.int = FALSE, conf.level = 0.95, ...) { # nolint: object_name_linter. As in broom.
  refuse_dots(...)
  parameter_table(open_fit(x, "x"), conf.int, conf.level)
}

#' @rdname bwbwg_fit
#' @export
glance.bwbwg_fit <- function(x, ...) {
  refuse_dots(...)
  fit <- open_fit(x, "x")
  data.frame(
    model = fit$model, m = fit$m, alpha = c(fit$alpha, NA_integer_)[1L], epsilon = c(fit$epsilon, NA_integer_)[1L],
    nobs = fit$nobs, df = fit$n_params, logLik = fit$loglik, AIC = fit$aic, BIC = fit$bic, converged = fit$converged
  )
}
