# Finds the columns that a call names: by formula, by name in `data`, or as they are.

# Reads the two leading arguments, called `roles` and written as `terms`, from a function's `frame`. Returns their
# `values`; the `terms` that gave them, for axis labels and `newdata`; and `data`, which may come second after a
# formula.
find_pair <- function(frame, roles, terms) {
  data <- frame$data
  first <- leading_argument(frame, roles[1L], terms[[1L]], data)
  second <- leading_argument(frame, roles[2L], terms[[2L]], data)
  if (inherits(first, "formula")) {
    return(formula_pair(first, second, data, roles))
  }
  refuse_unpaired(first, second, data, roles)
  data <- as_data(data)
  values <- list(first, second)
  for (i in 1:2) {
    if (is_column_name(values[[i]], data)) {
      terms[[i]] <- as.name(values[[i]])
      values[[i]] <- data_column(data, values[[i]], roles[i])
    } else {
      terms[i] <- list(vector_term(terms[[i]]))
    }
  }
  list(values = values, terms = terms, data = data)
}

# A column's name needs no quotes, unless a variable has that name too.
leading_argument <- function(frame, role, term, data) {
  if (is.null(data) || !is.name(term) || !as.character(term) %in% names(data)) {
    return(frame[[role]])
  }
  value <- tryCatch(frame[[role]], error = function(not_found) NULL)
  if (is.null(value) || is.function(value)) as.character(term) else value
}

formula_pair <- function(formula, second, data, roles) {
  if (!is.null(second)) {
    if (!is.null(data) || !is.list(second)) {
      stop_input("A formula names both columns, so ", roles[2L], " must not be given as well. Name other arguments.")
    }
    data <- second
  }
  data <- as_data(data)
  terms <- formula_terms(formula, roles)
  list(values = lapply(terms, evaluate_term, data, environment(formula)), terms = terms, data = data)
}

refuse_unpaired <- function(first, second, data, roles) {
  if (is.null(second) || (is.data.frame(first) && length(first) > 1L)) {
    stop_input(
      "Give ", roles[1L], " and ", roles[2L], ": as two vectors, as two column names with data=, or as a formula ",
      roles[2L], " ~ ", roles[1L], " with data=.",
      if (is.null(second)) paste0(" Here ", roles[2L], " is absent or NULL.")
    )
  }
  if (is_string(first) && is_string(second) && is.null(data) && anyNA(suppressWarnings(as.double(second)))) {
    stop_input(quoted(c(first, second)), " look like names of columns, but data= was not given.")
  }
}

as_data <- function(data) {
  if (is.null(data) || is.list(data)) {
    data
  } else if (is.matrix(data)) {
    as.data.frame(data)
  } else {
    stop_input("data must be a data frame, but is ", describe_value(data), ". Give options by name, as in m = 16.")
  }
}

is_column_name <- function(value, data) {
  !is.null(data) && is_string(value)
}

# The name under which a vector was passed: `speed` of both `speed` and `wind$speed`.
vector_term <- function(expression) {
  if (is.call(expression) && identical(expression[[1L]], quote(`$`))) {
    expression <- expression[[3L]]
  }
  if (is.name(expression)) expression
}

formula_terms <- function(formula, roles) {
  right <- formula[[length(formula)]]
  operator <- if (is.call(right) && is.name(right[[1L]])) as.character(right[[1L]]) else ""
  if (length(formula) != 3L || !is.language(right) || identical(right, quote(.)) ||
    operator %in% c("+", "-", "*", "/", ":", "^", "|", "%in%")) {
    stop_input(
      "The formula must be ", roles[2L], " ~ ", roles[1L], ", with one column on each side, but is ", deparse1(formula),
      ". Put arithmetic inside I(), as in I(sector - 1)."
    )
  }
  list(right, formula[[2L]])
}

evaluate_term <- function(term, data, enclosure) {
  if (is.name(term)) {
    name <- as.character(term)
    outside <- if (!name %in% names(data)) get0(name, enclosure)
    return(if (is.null(outside) || is.function(outside)) data_column(data, name, "The formula") else outside)
  }
  tryCatch(eval(term, data, enclosure), error = function(condition) {
    stop_input("Cannot evaluate ", deparse1(term), ": ", conditionMessage(condition))
  })
}

data_column <- function(data, name, role) {
  position <- which(names(data) == name)
  if (length(position) == 1L) {
    return(.subset2(data, position))
  }
  stop_input(role, " names the column ", quoted(name), ", but ", if (is.null(data)) {
    "data= was not given."
  } else if (length(position) > 1L) {
    paste("data has", length(position), "columns of that name.")
  } else {
    paste0(
      "data has no such column. Its columns are ", quoted(names(data)), ".",
      if (length(data) == 1L) " If it came from a file, check the separator and any lines above the header."
    )
  })
}

# An argument such as `weights`, which may also use the columns of `data` unquoted, as in lm().
masked_argument <- function(name, frame, data, caller) {
  expression <- do.call(substitute, list(as.name(name), frame))
  if (is.language(expression) && any(all.vars(expression) %in% names(data)) && !is_extraction(expression)) {
    evaluate_term(expression, data, caller)
  } else {
    frame[[name]]
  }
}

is_extraction <- function(expression) {
  is.call(expression) && identical(expression[[1L]], quote(`$`))
}
