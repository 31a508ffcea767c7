#' The rows and the call of a fit
#'
#' A fit keeps the rows that it was given, including those left out as missing, calm or variable. These functions have
#' one value or row for each of them, as [residuals()] has. With `subset`, they cover the rows that it chose.
#'
#' @param object,x,formula A [bwbwg_fit].
#' @param data The data that the fit was made from, to keep their other columns. By default, the fit's own columns.
#' @param newdata Other rows, with the column that the fit took its directions from.
#' @param formula. Changes to the formula, as in [stats::update.formula()].
#' @param evaluate Whether to fit again, or only to return the changed call.
#' @param ... For `update()`, the arguments to change, by name; `NULL` removes one. `formula()` ignores them, and the
#'   others refuse them.
#' @return `fitted()` gives the mean of `x` in each row's sector, `NA` where the row was left out.
#'
#'   `augment()` gives the rows with the columns `.fitted` and `.resid`, the quantile residual of [residuals()]; for
#'   `newdata`, only `.fitted`.
#'
#'   `model.frame()` gives `x`, the direction, and any other columns under names such as `(weights)`. Times of day have
#'   become hours.
#'
#'   `formula()` gives `x ~ direction` with the columns' own names. `update()` evaluates the changed call where it is
#'   called, so the data must be there.
#' @examples
#' set.seed(1)
#' truth <- bwbwg(m = 8, alpha = 3, epsilon = 1, q = 0.7, d = 0.8, mu = 2, beta = 0.3, gamma = 2)
#' wind <- rbwbwg(400, truth)
#' fit <- fit_bwbwg(x ~ direction, data = wind, m = 8)
#' head(augment(fit))
#' formula(fit)
#' update(fit, epsilon = -1)
#' @importFrom stats fitted
#' @export
fitted.bwbwg_fit <- function(object, ...) {
  refuse_dots(...)
  row_values(open_fit(object))$.fitted
}

row_values <- function(fit) {
  reply <- call_with_rows("residuals", fit$engine, fit$input)
  list(.fitted = predict(fit)$mean[nan_to_na(reply[["sectors"]]) + 1], .resid = nan_to_na(reply[["values"]]))
}

#' @rdname fitted.bwbwg_fit
#' @export
augment.bwbwg_fit <- function(x, data = NULL, newdata = NULL, ...) { # nolint: object_name_linter. An S3 method.
  refuse_dots(...)
  fit <- open_fit(x, "x")
  if (is.null(newdata)) {
    rows <- if (is.null(data)) given_columns(fit) else fitted_rows_of(as_frame(data, "data"), fit$input)
    added <- row_values(fit)
  } else {
    rows <- as_frame(newdata, "newdata")
    direction <- newdata_column(rows, fit$input$terms[[1L]], "direction", parent.frame())
    added <- list(.fitted = predict(fit, direction)$mean)
  }
  for (name in names(added)) {
    rows[[name]] <- added[[name]]
  }
  rows
}

as_frame <- function(data, name) {
  data <- as_data(data, name)
  if (is.data.frame(data)) data else as.data.frame(data, optional = TRUE)
}

fitted_rows_of <- function(data, input) {
  count <- length(input$columns$x)
  if (!is.null(input[["rows"]]) && nrow(data) == input$size) {
    return(data[input$rows, , drop = FALSE])
  }
  if (nrow(data) != count) {
    stop_input(sprintf("data has %.0f rows, but the fit was given %.0f. For others use newdata.", nrow(data), count))
  }
  data
}

#' @rdname fitted.bwbwg_fit
#' @importFrom stats model.frame
#' @export
model.frame.bwbwg_fit <- function(formula, ...) {
  refuse_dots(...)
  fit <- open_fit(formula, "formula")
  structure(given_columns(fit), terms = stats::terms(fit_formula(fit, parent.frame())))
}

given_columns <- function(fit) {
  input <- fit$input
  roles <- union(c("x", "direction"), names(input$columns))
  columns <- lapply(roles, given_column, input)
  names(columns) <- c(rev(column_labels(input)), sprintf("(%s)", roles[-(1:2)]))
  list2DF(columns)
}

# What to call the direction and the magnitude: their columns' names, where known.
column_labels <- function(input) {
  label <- function(term, otherwise) {
    if (is.null(term)) otherwise else if (is.name(term)) as.character(term) else deparse1(term)
  }
  c(label(input$terms[[1L]], "direction"), label(input$terms[[2L]], "x"))
}

given_column <- function(name, input) {
  values <- input$columns[[name]]
  labels <- input$options[[paste0(name, ".labels")]]
  if (!is.null(labels)) {
    values <- replace(labels, !nzchar(labels), NA)[values + 1L]
  }
  if (name == "series") {
    restore_series(values, input)
  } else if (!is.null(labels)) {
    values
  } else if (name == "time") {
    restore_time(values, input)
  } else {
    `attributes<-`(values, attributes(input$types[[name]]))
  }
}

#' @rdname fitted.bwbwg_fit
#' @importFrom stats formula
#' @export
formula.bwbwg_fit <- function(x, ...) {
  fit_formula(open_fit(x, "x"), parent.frame())
}

fit_formula <- function(fit, environment) {
  terms <- fit$input$terms
  stats::as.formula(call("~", terms[[2L]] %||% quote(x), terms[[1L]] %||% quote(direction)), environment)
}

#' @rdname fitted.bwbwg_fit
#' @importFrom stats update
#' @export
update.bwbwg_fit <- function(object, formula. = NULL, ..., evaluate = TRUE) { # nolint: object_name_linter. As in stats.
  fit <- open_fit(object)
  if (is.null(fit[["call"]])) {
    stop_input(
      "This fit has no call to update, because it comes from fit_bwbwg_by() or from an earlier release. Call the ",
      "fitting function again; model.frame() gives the fit's rows."
    )
  }
  changes <- as.list(match.call(expand.dots = FALSE)$...)
  if (sum(nzchar(names(changes))) < length(changes) || !(is.null(formula.) || inherits(formula., "formula"))) {
    stop_input("update() takes a formula and arguments by name, as in update(fit, m = 8, data = other).")
  }
  if (!is.null(formula.)) {
    changed <- stats::update(fit_formula(fit, parent.frame()), formula.)
    changes[c("direction", "x", "formula")] <- list(NULL, NULL, changed)
  }
  parts <- as.list(fit$call)
  for (name in names(changes)) {
    parts[[name]] <- changes[[name]]
  }
  if (!as_flag(evaluate, "evaluate")) {
    return(as.call(parts))
  }
  if (identical(parts[["data"]], quote(.)) && !exists(".", parent.frame())) {
    stop_input("This fit got its data from %>%, which hides their name. Name them, as in update(fit, data = wind).")
  }
  eval(as.call(parts), parent.frame())
}
