# Results are plain lists. Each carries the version of its layout, and every later release must open the earlier ones.

result_format <- 2L

new_result <- function(fields, class) {
  fields$format <- result_format
  class(fields) <- class
  fields
}

# Every use of a result begins here, since it may have been saved by another release.
open_result <- function(object, class, name = "object") {
  if (!inherits(object, class)) {
    stop_input(name, " must be ", result_kinds[[class]], ", but is ", describe_value(object), ".")
  }
  if (!isTRUE(object[["format"]] <= result_format)) {
    stop_input(
      name, " was saved in format ", format(object[["format"]]), ", but bwbwg ", jvm$version, " reads formats up to ",
      result_format, ". Install a newer bwbwg."
    )
  }
  if (object[["format"]] == 1L) from_format_one(object) else object
}

# Adds the elements that format 2 brought and that format 1 implies. The engine reads its own old entries.
from_format_one <- function(object) {
  if (inherits(object, "bwbwg_fit")) {
    object$likelihood <- if (object$model == "regression") "conditional" else "joint"
  } else if (inherits(object, "bwbwg_goodness")) {
    object$p.value <- object$p_value
  }
  object
}

result_kinds <- c(
  bwbwg_fit = "a fit, as from fit_bwbwg()",
  bwbwg_distribution = "a distribution, as from bwbwg() or fit$distribution",
  bwbwg_bootstrap = "the result of bootstrap()",
  bwbwg_persistence = "the result of fit_persistence()",
  bwbwg_result = "a result of bwbwg"
)

# The engine writes each result's text, so that all languages show the same, and printing needs no JVM.
#' @export
format.bwbwg_result <- function(x, ...) {
  strsplit(open_result(x, "bwbwg_result", "x")$text, "\n", fixed = TRUE)[[1L]]
}

#' @export
print.bwbwg_result <- function(x, ...) {
  writeLines(format(x))
  invisible(x)
}

# Confidence limits in the layout of stats::confint().
interval_matrix <- function(reply, terms, parm, level) {
  shares <- format(100 * c(1 - level, 1 + level) / 2, trim = TRUE, scientific = FALSE, digits = 3L)
  limits <- nan_to_na(cbind(reply[["lower"]], reply[["upper"]]))
  dimnames(limits) <- list(terms, paste(shares, "%"))
  if (is.null(parm)) {
    return(limits)
  }
  if (anyNA(if (is.numeric(parm)) terms[parm] else match(parm, terms))) {
    stop_input("parm must pick among ", quoted(terms), ", but is ", deparse1(parm), ".")
  }
  limits[if (is.numeric(parm)) parm else as.character(parm), , drop = FALSE]
}
