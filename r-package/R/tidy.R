#' Results as tables and lists
#'
#' @param x For `as.list()`, any result of this package. For `tidy()` and `glance()`, the result of a test, such as
#'   [independence_test()] or [goodness_of_fit()]; for `tidy()` also that of [simulation_study()].
#' @param ... Must be empty.
#' @return `tidy()` and `glance()` of a test give one row, with the names that 'broom' uses: `statistic`, `p.value`,
#'   `parameter` (the degrees of freedom) and `method`. `tidy()` of a study gives its `table`.
#'
#'   `as.list()` gives the result's `kind` and its public elements, ready for [jsonlite::toJSON()]. Named vectors become
#'   named lists, so that JSON keeps their names. The fitted rows are not included.
#' @seealso [bwbwg_fit] and [bootstrap()] for their own methods.
#' @examples
#' set.seed(1)
#' truth <- bwbwg(m = 8, alpha = 3, epsilon = 1, q = 0.7, d = 0.8, mu = 2, beta = 0.3, gamma = 2)
#' fit <- fit_bwbwg(x ~ direction, data = rbwbwg(400, truth), m = 8)
#' tidy(independence_test(fit))
#' jsonlite::toJSON(as.list(fit)["coefficients"], auto_unbox = TRUE, digits = NA)
#' @export
as.list.bwbwg_result <- function(x, ...) {
  refuse_dots(...)
  fields <- unclass(open_result(x, class(x)[1L], "x"))
  coding <- list(units = fields[["engine"]][["directions.units"]], sectors = fields[["engine"]][["directions.names"]])
  public <- fields[!names(fields) %in% private_fields]
  kind <- sub("bwbwg_", "", class(x)[1L], fixed = TRUE)
  public <- c(list(kind = kind), public, coding[!names(coding) %in% names(public)])
  lapply(Filter(Negate(is.null), public), function(value) {
    if (inherits(value, "bwbwg_result") || (is.atomic(value) && !is.null(names(value)))) as.list(value) else value
  })
}

private_fields <- c("text", "report", "engine", "input", "format", "call", "fit")

#' @rdname as.list.bwbwg_result
#' @export
as.list.bwbwg_test <- as.list.bwbwg_result

# The default method takes as.list() to give every element.
#' @importFrom utils str
#' @method str bwbwg_result
#' @export
str.bwbwg_result <- function(object, ...) {
  str(unclass(object), ...)
}

#' @method str bwbwg_test
#' @export
str.bwbwg_test <- str.bwbwg_result

#' @rdname as.list.bwbwg_result
#' @export
tidy.bwbwg_test <- function(x, ...) {
  refuse_dots(...)
  test <- open_result(x, class(x)[1L], "x")
  data.frame(statistic = unname(test$statistic), p.value = test$p_value, parameter = test$df, method = test$method)
}

#' @rdname as.list.bwbwg_result
#' @export
glance.bwbwg_test <- tidy.bwbwg_test

# A goodness of fit that was saved in format 1 lacks the class bwbwg_test.
#' @export
tidy.bwbwg_goodness <- tidy.bwbwg_test

#' @export
glance.bwbwg_goodness <- tidy.bwbwg_test

#' @rdname as.list.bwbwg_result
#' @export
tidy.bwbwg_study <- function(x, ...) {
  refuse_dots(...)
  open_result(x, "bwbwg_study", "x")$table
}

# The table of tidy() for anything that has coef(), confint() and the element `se`.
parameter_table <- function(result, limits, level) {
  estimates <- coef(result)
  table <- data.frame(term = names(estimates), estimate = unname(estimates), std.error = unname(result$se))
  if (as_flag(limits, "conf.int")) {
    table[c("conf.low", "conf.high")] <- unname(confint(result, level = level))
  }
  table
}
