# Chooses rows by `subset`, and sends rows to the engine, whole or in chunks.

# Calls an operation with all of `columns` at once.
call_with_rows <- function(op, request, input, columns = input$columns, long = TRUE) {
  columns <- lapply(columns, as.double)
  send <- function() call_engine(op, c(request, input$options, columns[-(1:2)]), columns$direction, columns$x, long)
  if (is.null(input[["rows"]])) send() else with_original_rows(send(), input$rows)
}

# Calls an operation that can work from a summary of the rows, which is built chunk by chunk when they are many.
call_with_summary <- function(op, request, input, long = TRUE) {
  counts <- lengths(input$columns)
  # Rows are put in time order all at once.
  if (max(counts) <= chunk_rows || any(c("time", "series") %in% names(counts))) {
    return(call_with_rows(op, request, input, long = long))
  }
  check_equal_lengths(counts)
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

# The positions that `subset` picks from the columns `values`. As in lm(), NA leaves a row out.
chosen_rows <- function(subset, values) {
  if (is.null(subset)) {
    return(NULL)
  }
  counts <- vapply(values, function(value) as.double(NROW(value)), 0)
  check_equal_lengths(counts)
  count <- counts[[1L]]
  positions <- is.numeric(subset) && !anyNA(subset) && all(abs(subset) <= count & subset == floor(subset)) &&
    (all(subset > 0) || all(subset < 0))
  if (!positions && !(is.logical(subset) && length(subset) %in% c(1, count))) {
    stop_input(
      sprintf("subset must be TRUE or FALSE for each of the %.0f rows, or row numbers from 1 to %.0f, ", count, count),
      "but is ", describe_value(subset), "."
    )
  }
  rows <- if (positions) seq_len(count)[subset] else which(rep_len(as.vector(subset), count))
  if (length(rows) == 0L) {
    stop_input(sprintf("subset keeps none of the %.0f rows. Check its condition.", count))
  }
  rows
}

check_equal_lengths <- function(counts) {
  if (any(counts != counts[1L])) {
    sizes <- paste(names(counts), sprintf("has %.0f", counts), collapse = " and ")
    stop_input("The columns must have the same length, but ", sizes, " rows.")
  }
}

# The input of some of the rows of `input`.
take_input <- function(input, rows) {
  input$size <- input[["size"]] %||% length(input$columns$x)
  input$rows <- if (is.null(input[["rows"]])) rows else input$rows[rows]
  input$columns <- lapply(input$columns, `[`, rows)
  input
}

# `[` drops the class of a column whose package is not loaded, and with it the column's meaning.
take_rows <- function(value, rows) {
  taken <- value[rows]
  if (is.object(value) && !is.object(taken)) {
    kept <- attributes(value)
    attributes(taken) <- kept[!names(kept) %in% c("names", "dim", "dimnames", "tsp")]
  }
  taken
}

# The engine counts the rows that it was sent. To a message that names one, this adds its number in the whole data.
with_original_rows <- function(code, rows) {
  explain <- function(condition) {
    text <- conditionMessage(condition)
    named <- regmatches(text, gregexpr("(?<=\\brow )[0-9]+(,[0-9]{3})*", text, perl = TRUE))[[1L]]
    named <- intersect(as.double(gsub(",", "", named, fixed = TRUE)), seq_along(rows))
    if (length(named) > 0L) {
      places <- sprintf("row %.0f of the subset is row %.0f of the data", named, rows[named])
      condition$message <- paste0(text, " Here ", paste(places, collapse = ", and "), ".")
    }
    condition
  }
  withCallingHandlers(
    code,
    bwbwg_input_error = function(condition) stop(explain(condition)),
    bwbwg_warning = function(condition) {
      warning(explain(condition))
      invokeRestart("muffleWarning")
    }
  )
}
