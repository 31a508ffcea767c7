#' Compare fits by AIC or BIC
#'
#' These work as for any model, but warn when the fits' likelihoods are not of the same observations, so that their
#' difference means nothing: a joint fit and a regression, joint fits with different sectors, other rows or units, or
#' another `calm` or `resolution`. [compare_models()] fits all its models to the same observations.
#'
#' @param object A [bwbwg_fit].
#' @param ... More fits.
#' @param k The penalty for each parameter.
#' @return A number for one fit, and for several a data frame with a row for each.
#' @examples
#' set.seed(1)
#' truth <- bwbwg(m = 8, alpha = 3, epsilon = 1, q = 0.7, d = 0.8, mu = 2, beta = 0.3, gamma = 2)
#' wind <- rbwbwg(400, truth)
#' fit <- fit_bwbwg(x ~ direction, data = wind, m = 8)
#' AIC(fit, update(fit, epsilon = -1))
#' @importFrom stats AIC
#' @export
AIC.bwbwg_fit <- function(object, ..., k = 2) {
  warn_if_incomparable(object, list(...), "AIC")
  NextMethod()
}

#' @rdname AIC.bwbwg_fit
#' @importFrom stats BIC
#' @export
BIC.bwbwg_fit <- function(object, ...) { # nolint: object_name_linter. An S3 method.
  warn_if_incomparable(object, list(...), "BIC")
  NextMethod()
}

warn_if_incomparable <- function(first, others, criterion) {
  for (i in seq_along(others)) {
    reason <- why_incomparable(open_fit(first), others[[i]])
    if (!is.null(reason)) {
      warn_user(
        "fit", "Models 1 and ", i + 1L, " cannot be compared by ", criterion, ": ", reason, ". Fit both to the same ",
        "rows with the same options, or use compare_models()."
      )
      break
    }
  }
}

why_incomparable <- function(fit, other) {
  if (!inherits(other, "bwbwg_fit")) {
    return(if (fit$likelihood != "conditional") "the first models the direction too, and the other is no fit of bwbwg")
  }
  facts <- lapply(list(fit, open_fit(other)), likelihood_facts)
  same <- mapply(function(a, b) isTRUE(all.equal(a, b, tolerance = 1e-9)), facts[[1L]], facts[[2L]])
  reasons <- c(
    joint = "one is a joint fit of the direction and x, and the other a regression of x alone",
    m = sprintf("one has m = %d sectors and the other m = %d", fit$m, other$m),
    calms = "the likelihood of one includes the calms, and that of the other leaves them out",
    reading = "they differ in calm, resolution or x_upper",
    rows = "they were fitted to different rows, or to x in different units",
    sectors = "their rows fall into different sectors"
  )
  if (!all(same)) reasons[[names(same)[!same][1L]]]
}

# What a likelihood is the probability of. Sectors are no part of that in a regression, which takes them as given.
likelihood_facts <- function(fit) {
  joint <- fit$likelihood != "conditional"
  counts <- fit$engine[["fit.counts"]]
  options <- fit$input$options
  list(
    joint = joint,
    m = if (joint) fit$m,
    calms = fit$likelihood == "serial" && fit$dropped[["calm"]] > 0,
    reading = list(max(0, options[["calm"]]), max(0, options[["resolution"]]), is.null(fit$input$columns$x_upper)),
    rows = list(sum(counts), sum(counts * fit$engine[["fit.means"]], na.rm = TRUE)),
    sectors = if (joint) sort(counts)
  )
}
