# The one path by which every function that takes (direction, x) reads its rows and input options.

# `frame` is that function's own environment and `caller` the one it was called from. The input is plain data, which a
# fit keeps: the `columns` of numbers or codes, the `options` that say how to read them, and the `terms` they came from.
read_input <- function(frame, caller) {
  pair <- find_pair(frame, c("direction", "x"), list(substitute(direction, frame), substitute(x, frame)))
  frame$data <- pair$data
  columns <- list(direction = as_direction_column(pair$values[[1L]]), x = as_column(pair$values[[2L]], "x"))
  if (!is.null(substitute(weights, frame)) || !is.null(substitute(x_upper, frame))) {
    columns <- c(columns, optional_columns(frame, caller))
  }
  options <- list(
    m = as_number(frame$m, "m"),
    units = direction_units(as_string(frame$units, "units"), columns$direction$units),
    levels = as_levels(frame$levels),
    calm = as_number(frame$calm, "calm"),
    resolution = as_number(frame$resolution, "resolution")
  )
  for (column in columns) {
    options <- c(options, column$entries)
  }
  list(
    columns = lapply(columns, .subset2, "values"),
    options = c(options, missing_entries(frame$missing)),
    terms = pair$terms
  )
}

optional_columns <- function(frame, caller) {
  columns <- list()
  for (name in c("weights", "x_upper")) {
    value <- masked_argument(name, frame, frame$data, caller)
    if (is_column_name(value, frame$data)) {
      value <- data_column(frame$data, value, name)
    }
    if (!is.null(value)) {
      columns[[name]] <- as_column(value, name)
    }
  }
  columns
}

direction_units <- function(given, implied) {
  if (!is.null(given) && !is.null(implied) && given != implied) {
    stop_input("direction holds times of day, which are read as hours, but units is ", quoted(given), ".")
  }
  if (is.null(implied)) given else implied
}

as_levels <- function(levels) {
  if (!is.null(levels)) as_utf8(as_text(as_plain_vector(levels, "levels")), "levels")
}

missing_entries <- function(markers) {
  if (is.null(markers)) {
    return(NULL)
  }
  markers <- as_plain_vector(markers, "missing")
  if (!is.atomic(markers)) {
    stop_input("missing must hold numbers or text, but is ", describe_value(markers), ".")
  }
  markers <- markers[!is.na(markers)]
  if (is.numeric(markers)) {
    return(list(missing = as.double(markers)))
  }
  # c(999, "M") has turned its number into text.
  text <- as_utf8(as.character(markers), "missing")
  numbers <- suppressWarnings(as.double(text))
  list(missing = numbers[!is.na(numbers)], missing.labels = text)
}

# Calls an operation with all of `columns` at once.
call_with_rows <- function(op, request, input, columns = input$columns, long = TRUE) {
  columns <- lapply(columns, as.double)
  call_engine(op, c(request, input$options, columns[-(1:2)]), columns$direction, columns$x, long)
}

# Calls an operation that can work from a summary of the rows, which is built chunk by chunk when they are many.
call_with_summary <- function(op, request, input, long = TRUE) {
  counts <- lengths(input$columns)
  if (max(counts) <= chunk_rows) {
    return(call_with_rows(op, request, input, long = long))
  }
  if (any(counts != counts[1L])) {
    sizes <- paste(names(counts), sprintf("has %.0f", counts), collapse = " and ")
    stop_input("The columns must have the same length, but ", sizes, " rows.")
  }
  progress <- progress_line()
  on.exit(progress$clear())
  state <- list()
  for (rows in chunks(counts[[1L]])) {
    state <- entries(call_with_rows("accumulate", state, input, lapply(input$columns, `[`, rows), FALSE), "state")
    progress$show(rows[length(rows)], counts[[1L]])
  }
  progress$clear()
  call_with_rows(op, c(request, state), input, lapply(input$columns, `[`, 0L))
}

# The entries and the array that give directions coded as the data of `model`, a fit or a distribution, were.
new_directions <- function(direction, model) {
  column <- as_direction_column(direction)
  if (!is.null(column$units) && !identical(column$units, model$engine[["directions.units"]])) {
    stop_input("direction holds times of day, but the directions of the model are not hours.")
  }
  coding <- if (!inherits(direction, "circular") && is.null(column$units)) circular_coding(model)
  list(entries = c(column$entries, coding), values = as.double(column$values))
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
