# Columns whose class carries meaning: times, keys, 64-bit integers and vectors of the package units. Such a column
# keeps a `type`, an empty vector of its class, by which values from the engine get that class back.

as_timeline_column <- function(value) {
  value <- as_plain_vector(value, "time")
  if (inherits(value, "POSIXt")) {
    value <- as.POSIXct(value)
    zone <- c(attr(value, "tzone"), "")[1L]
    entries <- list(time.kind = "instants", time.zone = if (nzchar(zone)) zone else session_zone())
    return(list(values = as.double(value), entries = entries, type = unname(value[0L])))
  }
  if (inherits(value, "Date")) {
    return(list(values = 86400 * as.double(value), entries = list(time.kind = "instants"), type = .Date(double())))
  }
  column <- as_column(value, "time")
  if (is.null(column$entries)) {
    column$entries <- list(time.kind = "steps")
  } else {
    # Text is read on its own clock, which UTC shows unchanged.
    column$type <- .POSIXct(double(), "UTC")
  }
  column
}

# The zone in which R shows a time that names none, or NULL if R cannot tell.
session_zone <- function() {
  zone <- Sys.getenv("TZ")
  if (!nzchar(zone)) {
    # Sys.timezone() first asks systemd, which in a container writes complaints to the console.
    link <- Sys.readlink("/etc/localtime")
    zone <- if (grepl("zoneinfo/", link)) sub(".*zoneinfo/", "", link) else suppressWarnings(Sys.timezone())
  }
  # TZ may begin with a colon, and the folder posix/ holds a copy of each zone.
  if (!is.na(zone)) sub("^:?(posix/)?", "", zone)
}

# A column that only tells rows apart. Any class will do, since the text of its values is sent.
as_key_column <- function(value, name) {
  value <- as_plain_vector(value, name)
  if (inherits(value, "POSIXlt")) {
    value <- as.POSIXct(value)
  }
  need_bit64(value, name)
  if (!is.atomic(value)) {
    stop_input(name, " must be a vector with a value for each row, but is ", describe_value(value), ".")
  }
  column <- as_column(if (is.object(value) && !is.factor(value)) as.character(value) else value, name)
  column$type <- unname(value[0L])
  column
}

# Times from the engine, which are seconds since 1970 or step numbers, in the class and zone of the `time` of `input`.
restore_time <- function(values, input) {
  type <- input$types[["time"]]
  if (inherits(type, "Date")) {
    .Date(values / 86400)
  } else if (inherits(type, "POSIXct")) {
    .POSIXct(as.double(values), attr(type, "tzone"))
  } else {
    values
  }
}

# The engine's labels of series in the class of the `series` of `input`.
restore_series <- function(labels, input) {
  type <- input$types[["series"]]
  if (is.factor(type)) {
    factor(labels, levels(type), ordered = is.ordered(type))
  } else if (inherits(type, "integer64")) {
    need_bit64(type, "series")
    bit64::as.integer64(labels)
  } else if (inherits(type, "Date")) {
    as.Date(labels)
  } else if (is.null(type) || is.object(type)) {
    labels
  } else {
    as.vector(labels, typeof(type))
  }
}

# A reply's table with its columns `time`, `series` and `direction`, where it has them, as the data of `fit` had them.
restore_columns <- function(table, fit) {
  table[["time"]] <- if (!is.null(table[["time"]])) restore_time(table[["time"]], fit$input)
  table[["series"]] <- if (!is.null(table[["series"]])) restore_series(table[["series"]], fit$input)
  table[["direction"]] <- if (!is.null(table[["direction"]])) as_bearings(table[["direction"]], fit)
  table
}

# Without the methods of bit64, R takes the bits of these integers for those of doubles.
need_bit64 <- function(value, name) {
  if (inherits(value, "integer64") && !requireNamespace("bit64", quietly = TRUE)) {
    stop_input(name, " holds 64-bit integers, which R cannot read without the package bit64. Install it.")
  }
}

exact_doubles <- function(value, name) {
  need_bit64(value, name)
  doubles <- suppressWarnings(as.double(value))
  large <- which(abs(doubles) >= 2^53)
  if (length(large) > 0L) {
    stop_input(
      name, " has ", as.character(value[large[1L]]), sprintf(" in row %.0f", large[1L]),
      ", which is too large to be read exactly. Give it in a coarser unit, or times as POSIXct."
    )
  }
  doubles
}

as_magnitude_column <- function(value) {
  if (!is.object(value)) {
    return(as_column(value, "x"))
  }
  value <- as_plain_vector(value, "x")
  column <- as_column(value, "x")
  if (inherits(value, "units")) {
    column$units <- units_label(value)
    column$entries <- list(x_units.column = column$units)
    column$type <- structure(double(), units = attr(value, "units"), class = "units")
  }
  column
}

# Such as "m/s", or NULL for a pure number.
units_label <- function(value) {
  parts <- unclass(attr(value, "units"))
  if (length(unlist(parts)) > 0L) {
    above <- if (length(parts$numerator) > 0L) paste(parts$numerator, collapse = "*") else "1"
    as_utf8(paste(c(above, parts$denominator), collapse = "/"), "x_units")
  }
}

angle_units <- function(value) {
  label <- units_label(value) %||% ""
  if (label %in% c("\u00b0", "degree", "degrees", "arc_degree", "arcdeg")) {
    "degrees"
  } else if (label %in% c("rad", "radian", "radians")) {
    "radians"
  }
}

# `value` in the units of `type`, where both have units of their own.
in_units_of <- function(value, type, name) {
  if (is.null(type) || !inherits(value, "units") || identical(attr(value, "units"), attr(type, "units"))) {
    return(value)
  }
  tryCatch(units::set_units(value, attr(type, "units"), mode = "standard"), error = function(condition) {
    stop_input(name, " is in ", units_label(value), ", which cannot be converted to ", units_label(type), ".")
  })
}
