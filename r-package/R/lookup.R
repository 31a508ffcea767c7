# Finds the columns that a call names: by formula, by name in `data`, or as they are.

# Reads the two leading arguments, called `roles` and written as `terms`, from a function's `frame`. Returns their
# `values`; the `terms` that gave them, for axis labels and `newdata`; `data`, which may also come first, as from a
# pipe, or second after a formula; and `sources`, the argument in which each of these was found.
find_pair <- function(frame, roles, terms, warn = TRUE) {
  slots <- c(roles, "data")
  written <- `names<-`(c(terms, list(substitute(data, frame))), slots)
  # After a pipe, the third argument may be the bare name of a column.
  third <- if (is.name(written[["data"]])) value_or_error(frame$data) else frame$data
  given <- function(slot) {
    if (slot == "data") {
      if (inherits(third, "error")) stop(third) else third
    } else if (!identical(written[[slot]], quote(expr = ))) { # nolint: spaces_inside_linter. An absent argument.
      frame[[slot]]
    }
  }
  pair <- if (!is.null(frame$formula)) {
    named_formula_pair(frame$formula, lapply(`names<-`(slots, slots), given), roles)
  } else if (is.null(third) || is.matrix(third) || (is.list(third) && !inherits(third, "error"))) {
    first <- leading_argument(given(roles[1L]), terms[[1L]], third)
    ordered_pair(list(first, leading_argument(given(roles[2L]), terms[[2L]], third)), third, written)
  } else {
    piped_pair(frame, given, written)
  }
  if (warn) {
    warn_if_pooled(pair$data)
  }
  pair
}

# The forms f(direction, x, data), f(formula, data) and f(data, formula).
ordered_pair <- function(values, data, written) {
  slots <- names(written)
  roles <- slots[1:2]
  at <- if (inherits(values[[1L]], "formula")) 1L else if (inherits(values[[2L]], "formula")) 2L
  if (!is.null(at)) {
    other <- values[[3L - at]]
    if (!is.null(other) && (!is.null(data) || !is.list(other))) {
      stop_input(
        "A formula names both columns, so ", roles[3L - at], " must not be given as well. Name other arguments."
      )
    }
    sources <- c(formula = roles[at], data = if (is.null(other)) "data" else roles[3L - at])
    return(formula_pair(values[[at]], other %||% data, roles, sources))
  }
  refuse_unpaired(values[[1L]], values[[2L]], data, roles)
  data <- as_data(data)
  terms <- unname(written[1:2])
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

# The form f(data, direction, x), in which each argument without a name stands one place too far right. The function
# `given` evaluates an argument.
piped_pair <- function(frame, given, written) {
  slots <- names(written)
  unnamed <- setdiff(slots, written_names(frame))
  data <- if (length(unnamed) > 1L && "data" %in% unnamed) value_or_error(given(unnamed[1L]))
  if (!is.data.frame(data) || length(data) < 2L) {
    # Then the third argument was meant as the data, and this refuses it.
    as_data(given("data"))
  }
  sources <- `names<-`(slots, slots)
  sources[unnamed] <- c(unnamed[-1L], unnamed[1L])
  values <- lapply(unname(sources[1:2]), function(slot) leading_argument(given(slot), written[[slot]], data))
  pair <- ordered_pair(values, data, `names<-`(written[sources], slots))
  pair$sources <- sources
  pair
}

# The names that the caller wrote in the call whose environment is `frame`.
written_names <- function(frame) {
  number <- Position(function(other) identical(other, frame), sys.frames())
  names(match.call(function(...) NULL, sys.call(number), envir = sys.frame(sys.parents()[number])))
}

# A column's name needs no quotes, unless a variable has that name too. `value` is not yet evaluated.
leading_argument <- function(value, term, data) {
  if (is.null(data) || !is.name(term) || !as.character(term) %in% names(data)) {
    return(value)
  }
  found <- value_or_error(value)
  if (is.null(found) || is.function(found) || inherits(found, "error")) as.character(term) else found
}

# lapply() passes the same unevaluated name to each call, and R warns when an evaluation that failed is tried again.
value_or_error <- function(value) {
  withCallingHandlers(tryCatch(value, error = identity), warning = function(condition) {
    if (conditionMessage(condition) == gettext("restarting interrupted promise evaluation", domain = "R")) {
      invokeRestart("muffleWarning")
    }
  })
}

# With `formula =`, the data are whichever one of the three leading `arguments` was given.
named_formula_pair <- function(formula, arguments, roles) {
  if (is_string(formula)) {
    formula <- tryCatch(stats::as.formula(formula, globalenv()), error = function(condition) formula)
  }
  if (!inherits(formula, "formula")) {
    stop_input("formula must be a formula, ", roles[2L], " ~ ", roles[1L], ", but is ", describe_value(formula), ".")
  }
  arguments <- Filter(Negate(is.null), arguments)
  if (length(arguments) > 1L || !all(names(arguments) == "data" | vapply(arguments, is.list, NA))) {
    stop_input("A formula names both columns, so ", roles[1L], " and ", roles[2L], " must not be given as well.")
  }
  sources <- c(formula = "formula", data = names(arguments))
  formula_pair(formula, if (length(arguments) == 1L) arguments[[1L]], roles, sources)
}

formula_pair <- function(formula, data, roles, sources) {
  data <- as_data(data)
  terms <- formula_terms(formula, roles)
  list(values = lapply(terms, evaluate_term, data, environment(formula)), terms = terms, data = data, sources = sources)
}

refuse_unpaired <- function(first, second, data, roles) {
  refuse_result(first, roles[1L])
  absent <- roles[c(is.null(first), is.null(second))]
  if (length(absent) > 0L || (is.data.frame(first) && length(first) > 1L)) {
    stop_input(
      "Give ", roles[1L], " and ", roles[2L], ": as two vectors, as two column names with data=, or as a formula ",
      roles[2L], " ~ ", roles[1L], " with data=.",
      if (length(absent) > 0L) paste0(" Here ", absent[1L], " is absent or NULL.")
    )
  }
  if (is_string(first) && is_string(second) && is.null(data) && anyNA(suppressWarnings(as.double(second)))) {
    stop_input(quoted(c(first, second)), " look like names of columns, but data= was not given.")
  }
}

as_data <- function(data, name = "data") {
  refuse_result(data, name)
  if (is.null(data) || is.list(data)) {
    data
  } else if (is.matrix(data)) {
    as.data.frame(data)
  } else {
    stop_input(name, " must be a data frame, but is ", describe_value(data), ". Give options by name, as in m = 16.")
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

# The `value` of an optional column such as `weights`, and the `term` by which to find it in new data.
find_column <- function(name, frame, data, caller) {
  value <- masked_argument(name, frame, data, caller)
  if (is_column_name(value, data)) {
    return(list(value = data_column(data, value, name), term = as.name(value)))
  }
  expression <- do.call(substitute, list(as.name(name), frame))
  list(value = value, term = if (is_masked(expression, data)) expression else vector_term(expression))
}

# The column of `newdata` that a fit took from `term`, or else the one called `name`.
newdata_column <- function(newdata, term, name, caller) {
  if (is.call(term) && !is_extraction(term) && any(all.vars(term) %in% names(newdata))) {
    return(evaluate_term(term, newdata, caller))
  }
  candidates <- c(all.vars(vector_term(term) %||% term), name)
  data_column(newdata, c(intersect(candidates, names(newdata)), candidates)[1L], "The fit")
}

# An argument such as `weights`, which may also use the columns of `data` unquoted, as in lm().
masked_argument <- function(name, frame, data, caller) {
  expression <- do.call(substitute, list(as.name(name), frame))
  if (is_masked(expression, data)) evaluate_term(expression, data, caller) else frame[[name]]
}

is_masked <- function(expression, data) {
  is.language(expression) && any(all.vars(expression) %in% names(data)) && !is_extraction(expression)
}

is_extraction <- function(expression) {
  is.call(expression) && identical(expression[[1L]], quote(`$`))
}

# The columns by which dplyr has grouped `data`.
grouping_columns <- function(data) {
  if (inherits(data, "grouped_df")) setdiff(names(attr(data, "groups")), ".rows")
}

# Whoever grouped a tibble expects its groups to be kept apart. `kept_apart` names the columns whose groups are.
warn_if_pooled <- function(data, kept_apart = NULL) {
  grouping <- grouping_columns(data)
  if (is.null(grouping)) {
    return(invisible())
  }
  pooled <- Filter(function(name) length(unique(data[[name]])) > 1L, setdiff(grouping, kept_apart))
  if (length(pooled) > 0L) {
    warn_user(
      "data", "data is grouped by ", quoted(pooled), ", but these groups are pooled here. Call dplyr::ungroup() ",
      "first if you mean that. For a result in each group, use fit_bwbwg_by() without by, or dplyr::group_map()."
    )
  }
}

# A matched call as plain data that update() can edit: the formula and the data stand under those names, wherever
# `sources` says they were given, and neither a formula nor a function brings its environment along.
plain_call <- function(call, sources, definition) {
  parts <- as.vector(call, "list")
  if (!is.null(sources)) {
    sources <- sources[sources %in% names(parts)]
    parts <- c(parts[1L], `names<-`(parts[sources], names(sources)), parts[-1L][!names(parts)[-1L] %in% sources])
  }
  for (i in seq_along(parts)) {
    if (is.call(parts[[i]])) attributes(parts[[i]]) <- NULL
  }
  if (is.function(parts[[1L]])) {
    package <- environment(definition)
    name <- Find(function(name) identical(package[[name]], definition), names(package))
    parts[[1L]] <- call("::", quote(bwbwg), as.name(name))
  }
  as.call(parts)
}
