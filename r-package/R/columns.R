# Turns an R vector into a column as the engine takes it: `values`, numbers or codes, and the `entries` of the request
# that say how to read them. What the values mean is for the engine to decide.

as_column <- function(value, name) {
  if (is.numeric(value) && is.null(attributes(value))) {
    return(list(values = own_copy(value)))
  }
  value <- as_plain_vector(value, name)
  if (inherits(value, "integer64")) {
    return(list(values = exact_doubles(value, name)))
  }
  if (is.factor(value)) {
    return(coded_column(as.integer(value), levels(value), name))
  }
  if (is.character(value) || (is.logical(value) && !all(is.na(value)))) {
    return(text_column(as.character(value), name))
  }
  if (!any(is.numeric(value), is.logical(value), inherits(value, "difftime"))) {
    stop_input(name, " must hold numbers or text, but is ", describe_value(value), ".")
  }
  list(values = as.double(value))
}

as_direction_column <- function(value, name = "direction") {
  if (!is.object(value)) {
    return(as_column(value, name))
  }
  seconds <- seconds_of_day(value)
  if (!is.null(seconds)) {
    # Rounded to microseconds, since 13:00 held as a fraction of a day falls just short of its hour.
    return(list(values = round(seconds, 6L) / 3600, units = "hours"))
  }
  column <- as_column(value, name)
  if (inherits(value, c("units", "circular"))) {
    column$type <- unname(take_rows(value, 0L))
  }
  if (inherits(value, "units")) {
    column$units <- angle_units(value)
  }
  if (inherits(value, "circular")) {
    coding <- attr(value, "circularp")
    column$entries <- list(
      circular.units = coding$units, circular.zero = as.double(coding$zero), circular.rotation = coding$rotation
    )
  }
  column
}

# NULL unless `value` is one of the classes that hold times of day.
seconds_of_day <- function(value) {
  if (inherits(value, "POSIXt")) {
    clock <- as.POSIXlt(value)
    3600 * clock$hour + 60 * clock$min + clock$sec
  } else if (inherits(value, "difftime")) {
    as.double(value, units = "secs")
  } else if (inherits(value, "ITime")) {
    as.double(unclass(value))
  } else if (inherits(value, "times")) {
    86400 * as.double(unclass(value))
  }
}

as_plain_vector <- function(value, name) {
  refuse_result(value, name)
  if (length(dim(value)) > 1L) {
    if (prod(dim(value)[-1L]) != 1L) {
      stop_input(name, " must be one column, but has dimensions ", paste(dim(value), collapse = " x "), ".")
    }
    if (is.data.frame(value)) {
      return(as_plain_vector(value[[1L]], name))
    }
  }
  if (is.list(value) && !inherits(value, "POSIXlt")) unlist_column(value, name) else value
}

refuse_result <- function(value, name) {
  if (inherits(value, "bwbwg_result")) {
    stop_input(
      name, " is ", if (inherits(value, "bwbwg_fit")) "a fit" else "a result of bwbwg", ", but this function takes ",
      "rows of data, as in compare_models(speed ~ direction, data = wind).",
      if (inherits(value, "bwbwg_fit")) " To compare fits that you already have, use AIC(fit1, fit2)."
    )
  }
}

unlist_column <- function(items, name) {
  items <- unclass(items)
  items[lengths(items) == 0L] <- NA
  long <- which(lengths(items) > 1L | !vapply(items, is.atomic, NA))
  if (length(long) > 0L) {
    stop_input(name, " must hold one value a row, but row ", long[1L], " is ", describe_value(items[[long[1L]]]), ".")
  }
  if (all(vapply(items, is.numeric, NA) | is.na(items))) {
    vapply(items, as.double, 0, USE.NAMES = FALSE)
  } else {
    vapply(items, as_text, "", digits = 17L, USE.NAMES = FALSE)
  }
}

# data.table changes its columns in place, which would reach the rows that a fit keeps.
own_copy <- function(values) {
  if (isNamespaceLoaded("data.table")) c(values) else values
}

text_column <- function(text, name) {
  # Matching against the labels of a few rows is about twice as fast as unique() of them all.
  some <- if (length(text) > 512L) text[seq.int(1, length(text), length.out = 512L)] else text
  labels <- unique.default(c(NA_character_, some))
  codes <- match(text, labels)
  if (anyNA(codes)) {
    unseen <- which(is.na(codes))
    later <- text[unseen]
    labels <- c(labels, unique(later))
    codes[unseen] <- match(later, labels)
  }
  coded_column(codes, labels, name)
}

# The engine counts labels from 0, and reads an empty one as missing. One that no row uses goes first, which spares a
# pass over the codes.
coded_column <- function(codes, labels, name) {
  labels[is.na(labels)] <- ""
  entries <- list(c("", as_utf8(labels, name, codes)))
  names(entries) <- paste0(name, ".labels")
  list(values = codes, entries = entries)
}

# Numbers as text, whatever the options OutDec and scipen say.
as_text <- function(values, digits = 15L) {
  text <- if (is.numeric(values)) sprintf("%.*g", digits, as.double(values)) else as.character(values)
  text[is.na(values)] <- NA_character_
  text
}

# `codes`, if given, point each row to its text: the message then names a row, and unused text is let pass.
as_utf8 <- function(text, name, codes = NULL) {
  # R never marks the encoding of a string that is all ASCII.
  foreign <- Encoding(`Encoding<-`(text, "bytes")) == "bytes"
  if (!any(foreign)) {
    return(text)
  }
  foreign <- which(foreign)
  original <- text[foreign]
  converted <- ifelse(Encoding(original) == "unknown", iconv(original, "", "UTF-8"), enc2utf8(original))
  # The C locale converts nothing, and there text beyond ASCII is as a rule UTF-8.
  converted[is.na(converted)] <- original[is.na(converted)]
  broken <- foreign[!validUTF8(converted)]
  place <- if (is.null(codes)) broken[1L] else which(codes %in% broken)[1L]
  if (!is.na(place)) {
    shown <- iconv(text[if (is.null(codes)) place else codes[place]], "UTF-8", "UTF-8", sub = "byte")
    stop_input(
      name, ' has "', shown, '"', if (!is.null(codes)) sprintf(" in row %.0f", place),
      ", which is not valid text in its encoding. ",
      "Name the file's encoding when you read it, as in read.csv(fileEncoding = \"windows-1252\")."
    )
  }
  Encoding(converted) <- "UTF-8"
  text[foreign] <- converted
  text[broken] <- ""
  text
}
