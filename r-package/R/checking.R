#' Compare BWBWG with its rivals
#'
#' Fits every model to the same rows: BWBWG with each sign and the models of [fit_cylindrical()], or their regressions.
#'
#' @inheritParams fit_bwbwg
#' @param regression Whether to compare models of `x` given the direction, rather than joint models.
#' @param mixture To add a mixture, its number of components or `"auto"`.
#' @param seed The seed of the mixture's search, as in [fit_bwbwg_mixture()].
#' @param folds The number of folds for cross-validation over blocks of time, or `NULL` for none.
#' @param block With `folds`, the steps of time in a block. By default it is chosen from the rows.
#' @return A data frame, best first: `model`, `n_params`, `loglik`, `aic`, `bic`, `delta_aic` and `error`, the reason
#'   why a model could not be fitted. With `folds` it also has `held_out`, the mean log-likelihood of a held-out row,
#'   and is sorted by that. The attribute `dropped` counts the rows left out.
#' @examples
#' set.seed(1)
#' truth <- bwbwg(m = 8, alpha = 3, epsilon = 1, q = 0.7, d = 0.8, mu = 2, beta = 0.3, gamma = 2)
#' wind <- rbwbwg(400, truth)
#' compare_models(x ~ direction, data = wind, m = 8)
#' compare_models(x ~ direction, data = wind, m = 8, regression = TRUE)
#' @export
compare_models <- with_input(function(regression = FALSE, mixture = NULL, seed = NULL, folds = NULL, block = NULL) {
  request <- list(
    regression = as_flag(regression, "regression"), mixture = as_number_or_auto(mixture, "mixture"),
    seed = as_number(seed, "seed"), folds = as_number(folds, "folds"), block = as_number_or_auto(block, "block")
  )
  input <- read_input(environment(), parent.frame())
  reply <- (if (is.null(folds)) call_with_summary else call_with_rows)("compare", request, input)
  structure(reply_table(reply, "table"), dropped = dropped_counts(reply[["dropped"]]))
})

#' Test whether the magnitude depends on the direction
#'
#' The likelihood-ratio test of `d = 0`, for a joint BWBWG fit or a regression.
#'
#' @param fit A [bwbwg_fit].
#' @param method How the p-value is found. `"chi2"` uses the chi-squared law with 2 degrees of freedom, since `mu`
#'   vanishes with `d`. `"permutation"` suits small samples. `"shift"` rotates one series against the other, for rows
#'   in time order that are serially correlated.
#' @param replicates The number of permutations or shifts.
#' @param seed A whole number. Without it one is drawn from R's generator, so that [set.seed()] applies.
#' @return An `htest`, in which the p-value is both `p.value` and `p_value`, and the degrees of freedom both `parameter`
#'   and `df`.
#' @examples
#' set.seed(1)
#' truth <- bwbwg(m = 8, alpha = 3, epsilon = 1, q = 0.7, d = 0.4, mu = 2, beta = 0.3, gamma = 2)
#' wind <- rbwbwg(100, truth)
#' fit <- fit_bwbwg(x ~ direction, data = wind, m = 8)
#' independence_test(fit)
#' independence_test(fit, method = "permutation", replicates = 199)
#' @export
independence_test <- function(fit, method = "chi2", replicates = 999, seed = NULL) {
  fit <- open_fit(fit, "fit")
  method <- as_string(method, "method")
  resampled <- !identical(method, "chi2")
  request <- c(fit$engine, list(
    method = method, replicates = as_number(replicates, "replicates"),
    seed = if (resampled || !is.null(seed)) as_seed(seed) else 0
  ))
  reply <- (if (resampled) call_with_rows else call_with_summary)("independence", request, fit$input)
  df <- nan_to_na(reply[["df"]])
  new_result(
    list(
      statistic = c(LR = reply[["statistic"]]),
      parameter = if (!is.na(df)) c(df = df),
      p.value = reply[["p_value"]],
      method = reply[["method"]],
      data.name = paste(rev(column_labels(fit$input)), collapse = " and "),
      df = df,
      p_value = reply[["p_value"]]
    ),
    c("bwbwg_independence", "bwbwg_test", "htest")
  )
}

#' Test whether a model fits
#'
#' Sets observed against expected counts by sector and class of `x`, with a p-value that allows for the estimated
#' parameters. The plots `"qq"`, `"frequency"` and `"mean"` of [plot.bwbwg_fit()] show where a model fails.
#'
#' @inheritParams independence_test
#' @return A list with `statistic`, `df`, `p_value` (also as `p.value`), `method` and `table`, the observed and
#'   expected counts.
#' @examples
#' set.seed(1)
#' truth <- bwbwg(m = 8, alpha = 3, epsilon = 1, q = 0.7, d = 0.8, mu = 2, beta = 0.3, gamma = 2)
#' wind <- rbwbwg(400, truth)
#' result <- goodness_of_fit(fit_bwbwg(x ~ direction, data = wind, m = 8))
#' result
#' head(result$table)
#' @export
goodness_of_fit <- function(fit, seed = NULL) {
  fit <- open_fit(fit, "fit")
  reply <- call_with_summary("goodness", c(fit$engine, list(seed = as_seed(seed))), fit$input)
  new_result(
    list(
      statistic = reply[["statistic"]], df = nan_to_na(reply[["df"]]), p_value = reply[["p_value"]],
      method = reply[["method"]], table = reply_table(reply, "table"), text = reply[["print"]],
      p.value = reply[["p_value"]]
    ),
    c("bwbwg_goodness", "bwbwg_test", "bwbwg_result")
  )
}
