# Checks of type only: the engine judges the values. NULL stands for an option that was not given.

as_number <- function(value, name) {
  if (is.null(value)) {
    return(NULL)
  }
  if (!is.numeric(value) || length(value) != 1L || is.na(value)) {
    stop_input(name, " must be one number, but is ", describe_value(value), ".")
  }
  as.double(value)
}

as_numbers <- function(value, name) {
  if (!is.numeric(value) && !(is.logical(value) && all(is.na(value)))) {
    stop_input(name, " must be numeric, but is ", describe_value(value), ".")
  }
  as.double(value)
}

as_string <- function(value, name) {
  if (is.null(value)) {
    return(NULL)
  }
  if (!(is.character(value) || is.factor(value)) || length(value) != 1L || is.na(value)) {
    stop_input(name, " must be one string, but is ", describe_value(value), ".")
  }
  as_utf8(as.character(value), name)
}

is_string <- function(value) {
  is.character(value) && length(value) == 1L && !is.na(value) && nzchar(value)
}

as_flag <- function(value, name) {
  if (!isTRUE(value) && !isFALSE(value)) {
    stop_input(name, " must be TRUE or FALSE, but is ", describe_value(value), ".")
  }
  as.double(value)
}

as_count <- function(value, name) {
  count <- as_number(value, name)
  if (is.null(count) || !is.finite(count) || count < 0 || count != floor(count)) {
    stop_input(name, " must be a whole number, 0 or more, but is ", describe_value(value), ".")
  }
  count
}

as_number_or_auto <- function(value, name) {
  if (!is.character(value)) {
    return(as_number(value, name))
  }
  if (!identical(unname(value), "auto")) {
    stop_input(name, ' must be a number or "auto", but is ', describe_value(value), ".")
  }
  "auto"
}

# Without a seed of the user's, one is drawn from R's generator, so that set.seed() governs the engine.
as_seed <- function(seed) {
  if (is.null(seed)) sample.int(2^48, 1L) else as_number(seed, "seed")
}

# A method must take `...`, where a misspelt argument would otherwise vanish.
refuse_dots <- function(...) {
  if (...length() == 0L) {
    return(invisible())
  }
  refuse_arguments(names(match.call(expand.dots = FALSE)$...), sys.function(-1L))
}

refuse_arguments <- function(given, definition) {
  stop_input(
    if (any(nzchar(given))) paste("Unknown argument", quoted(given[nzchar(given)])) else "Too many arguments",
    ". The arguments here are ", paste(setdiff(names(formals(definition)), "..."), collapse = ", "), "."
  )
}

`%||%` <- function(value, otherwise) {
  if (is.null(value)) otherwise else value
}
