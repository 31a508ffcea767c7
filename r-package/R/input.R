# The one path by which every function that takes (direction, x) reads its rows and input options.

# `frame` is the environment of a function made by with_input(), and `caller` the one it was called from. The input is
# plain data, which a fit keeps:
#   columns  numbers or codes
#   options  the entries of a request that say how to read them
#   terms    the expressions that gave the direction and x, then by name those of the optional columns
#   types    for a column whose class matters, an empty vector of that class, to give results back in
#   rows     with `subset`, the rows of the data that it chose; `size` is then the number of all rows
#   call     the call, for update()
read_input <- function(frame, caller) {
  definition <- sys.function(sys.parent())
  call <- match.call(definition, sys.call(sys.parent()), expand.dots = FALSE, envir = caller)
  if (!is.null(call[["..."]])) {
    refuse_arguments(names(call[["..."]]), definition)
  }
  pair <- find_pair(frame, c("direction", "x"), list(substitute(direction, frame), substitute(x, frame)), FALSE)
  frame$data <- pair$data
  values <- list(direction = pair$values[[1L]], x = pair$values[[2L]])
  terms <- pair$terms
  for (name in names(optional_columns)[names(optional_columns) %in% names(call)]) {
    found <- find_column(name, frame, pair$data, caller)
    values[[name]] <- found$value
    terms[[name]] <- found$term
  }
  # A function with `by` deals with the groups itself, in read_groups().
  if (!is.null(pair$data) && !"by" %in% names(formals(definition))) {
    warn_if_pooled(pair$data, all.vars(terms[["series"]]))
  }
  rows <- if ("subset" %in% names(call)) chosen_rows(masked_argument("subset", frame, pair$data, caller), values)
  columns <- convert_columns(values, rows)
  input <- new_input(columns, read_options(frame, columns), terms)
  if (!is.null(rows)) {
    input[c("rows", "size")] <- list(rows, NROW(values$x))
  }
  input$call <- plain_call(call, pair$sources, definition)
  input
}

# The rows of `newdata` under the input options of `fit`. An optional column of the fit is used if `newdata` has it.
read_new_rows <- function(fit, newdata, caller) {
  newdata <- as_data(newdata, "newdata")
  terms <- fit$input$terms
  values <- list(
    direction = newdata_column(newdata, terms[[1L]], "direction", caller),
    x = in_units_of(newdata_column(newdata, terms[[2L]], "x", caller), fit$input$types[["x"]], "x")
  )
  for (name in intersect(names(optional_columns), names(fit$input$columns))) {
    if (any(c(all.vars(terms[[name]]), name) %in% names(newdata))) {
      values[[name]] <- newdata_column(newdata, terms[[name]], name, caller)
    } else {
      # That is its name in a model frame.
      values[[name]] <- newdata[[sprintf("(%s)", name)]]
    }
  }
  columns <- convert_columns(values)
  check_direction_units(columns$direction, fit)
  options <- fit$input$options
  of_columns <- c(paste0(names(fit$input$columns), ".labels"), "time.kind", "time.zone", "x_units.column")
  replaced <- inherits(values$direction, "circular") | !is.null(columns$direction$units)
  options <- options[!names(options) %in% of_columns & !(replaced & startsWith(names(options), "circular."))]
  options$units <- columns$direction$units %||% options[["units"]]
  options$m <- options[["m"]] %||% as.double(fit$m)
  new_input(columns, options, terms)
}

convert_columns <- function(values, rows = NULL) {
  if (!is.null(rows)) {
    values <- Map(function(value, name) take_rows(as_plain_vector(value, name), rows), values, names(values))
  }
  columns <- list(direction = as_direction_column(values$direction), x = as_magnitude_column(values[["x"]]))
  values$x_upper <- in_units_of(values[["x_upper"]], columns$x$type, "x_upper")
  for (name in names(values)[-(1:2)]) {
    columns[[name]] <- optional_columns[[name]](values[[name]])
  }
  columns
}

new_input <- function(columns, options, terms) {
  values <- list()
  types <- list()
  for (name in names(columns)) {
    column <- columns[[name]]
    values[name] <- list(column$values)
    types[[name]] <- column$type
    options <- c(options, column$entries)
  }
  list(columns = values, options = options, terms = terms, types = types)
}

read_options <- function(frame, columns) {
  c(
    list(
      m = as_number(frame$m, "m"),
      units = direction_units(as_string(frame$units, "units"), columns$direction$units),
      levels = as_levels(frame$levels),
      calm = as_number(in_units_of(frame$calm, columns$x$type, "calm"), "calm"),
      resolution = as_number(in_units_of(frame$resolution, columns$x$type, "resolution"), "resolution"),
      x_units = as_string(frame$x_units, "x_units") %||% columns$x$units,
      offset = as_number(frame$offset, "offset")
    ),
    missing_entries(frame$missing),
    code_entries(frame$codes)
  )
}

direction_units <- function(given, implied) {
  if (!is.null(given) && !is.null(implied) && given != implied) {
    stop_input("direction holds ", describe_units(implied), ", but units is ", quoted(given), ". Leave units out.")
  }
  if (is.null(implied)) given else implied
}

describe_units <- function(implied) {
  if (implied == "hours") "times of day, which are read as hours" else paste("angles in", implied)
}

as_levels <- function(levels) {
  if (!is.null(levels)) as_utf8(as_text(as_plain_vector(levels, "levels")), "levels")
}

missing_entries <- function(markers) {
  if (is.null(markers)) {
    return(NULL)
  }
  keys <- c("direction", "x")
  if (any(marker_keys(markers) %in% keys) || (is.list(markers) && !is.object(markers) && !is.null(names(markers)))) {
    keyed_entries(markers, "missing", keys, "list(direction = 999, x = -9999)")
  } else {
    marker_entries(markers, "missing", "missing")
  }
}

code_entries <- function(codes) {
  if (length(codes) > 0L) keyed_entries(codes, "codes", c("calm", "variable"), "list(calm = 0, variable = 990)")
}

# c(x = c(99, 999)) has the names x1 and x2.
marker_keys <- function(markers) {
  if (is.null(names(markers))) character(length(markers)) else sub("[0-9]+$", "", names(markers))
}

keyed_entries <- function(markers, name, keys, example) {
  given <- marker_keys(markers)
  if (!all(given %in% keys)) {
    stop_input(
      name, " takes the names ", paste(keys, collapse = " and "), ", as in ", name, " = ", example, ", but has ",
      if (all(nzchar(given))) quoted(setdiff(given, keys)) else "a value without a name", "."
    )
  }
  unlist(recursive = FALSE, lapply(unique(given), function(key) {
    items <- unlist(lapply(unname(markers[given == key]), as.list), recursive = FALSE)
    marker_entries(as.list(items), paste0(name, ".", key), paste0(name, "$", key))
  }))
}

# The numbers among `markers` as the entry `entry`, and the texts as its labels.
marker_entries <- function(markers, entry, name) {
  markers <- as_plain_vector(markers, name)
  if (!is.atomic(markers)) {
    stop_input(name, " must hold numbers or text, but is ", describe_value(markers), ".")
  }
  markers <- markers[!is.na(markers)]
  if (is.numeric(markers)) {
    return(`names<-`(list(as.double(markers)), entry))
  }
  # c(999, "M") has turned its number into text.
  text <- as_utf8(as.character(markers), name)
  numbers <- suppressWarnings(as.double(text))
  `names<-`(list(numbers[!is.na(numbers)], text), paste0(entry, c("", ".labels")))
}

# The entries and the array that give directions coded as the data of `model`, a fit or a distribution, were.
new_directions <- function(direction, model) {
  column <- as_direction_column(direction)
  check_direction_units(column, model)
  coding <- if (!inherits(direction, "circular") && is.null(column$units)) circular_coding(model)
  list(entries = c(column$entries, coding), values = as.double(column$values))
}

check_direction_units <- function(column, model) {
  if (!is.null(column$units) && !identical(column$units, model$engine[["directions.units"]])) {
    stop_input(
      "direction holds ", describe_units(column$units), ", but the directions of the model are not ", column$units, "."
    )
  }
}

# The entries that describe the circular object that a fit's directions came in, if they did.
circular_coding <- function(model) {
  if (!is.null(model[["input"]])) entries(model$input$options, "circular.")
}

# Marks directions from the engine as clockwise from north, where the data may have had another zero or rotation.
as_bearings <- function(values, fit) {
  units <- circular_coding(fit)[["circular.units"]]
  if (is.null(units)) {
    return(values)
  }
  template <- if (units == "hours") "clock24" else "geographics"
  coding <- list(
    type = "angles", units = units, template = template, modulo = "asis", zero = pi / 2, rotation = "clock"
  )
  structure(values, circularp = coding, class = c("circular", "numeric"))
}
