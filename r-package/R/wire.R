# The messages of org.bwbwg.bridge.Facade. On this side a message is a named list of character and double vectors.
# Every call passes through here, so the code is vectorised and builds its JSON with paste().

encode_request <- function(request) {
  textual <- vapply(request, is.character, NA, USE.NAMES = FALSE)
  text <- request[textual]
  numbers <- request[!textual]
  # A vector without a value stays in a message; NULL, an option that was not given, does not.
  numbers <- numbers[!vapply(numbers, is.null, NA, USE.NAMES = FALSE)]
  arrays <- vapply(text, json_strings, "", USE.NAMES = FALSE)
  list(
    header = paste0(
      '{"text":{', paste0('"', names(text), '":[', arrays, "]", collapse = ","),
      '},"numbers":{', paste(sprintf('"%s":%d', names(numbers), lengths(numbers)), collapse = ","), "}}"
    ),
    numbers = as.double(unlist(numbers, use.names = FALSE))
  )
}

# The header is kept to ASCII, which reaches Java unharmed in any locale.
json_strings <- function(text) {
  awkward <- grepl("[^ !#-[\\]-~]", text, perl = TRUE, useBytes = TRUE)
  if (any(awkward)) {
    text[awkward] <- vapply(text[awkward], json_escape, "", USE.NAMES = FALSE)
  }
  items <- sprintf('"%s"', text)
  items[is.na(text)] <- "null"
  paste(items, collapse = ",")
}

json_escape <- function(string) {
  bytes <- iconv(string, "UTF-8", "UTF-16LE", toRaw = TRUE)[[1L]]
  code_units <- readBin(bytes, "integer", length(bytes) %/% 2L, size = 2L, signed = FALSE, endian = "little")
  paste(sprintf("\\u%04x", code_units), collapse = "")
}

decode_reply <- function(bytes) {
  stream <- rawConnection(bytes)
  on.exit(close(stream))
  json <- rawToChar(readBin(stream, "raw", readBin(stream, "integer", endian = "little")))
  Encoding(json) <- "UTF-8"
  header <- jsonlite::parse_json(json)
  c(
    lapply(header[["text"]], json_to_character),
    lapply(header[["numbers"]], function(count) readBin(stream, "double", count, endian = "little"))
  )
}

json_to_character <- function(items) {
  text <- unlist(items)
  if (length(text) < length(items)) {
    items[lengths(items) == 0L] <- NA_character_
    text <- unlist(items)
  }
  as.character(text)
}

# The entries of a message whose names begin with `prefix`.
entries <- function(message, prefix) {
  message[startsWith(names(message), prefix)]
}

# The engine writes NaN where R writes NA.
nan_to_na <- function(values) {
  values[is.nan(values)] <- NA_real_
  values
}

reply_table <- function(reply, name) {
  headings <- reply[[paste0(name, ".columns")]]
  if (is.null(headings)) {
    return(NULL)
  }
  columns <- lapply(reply[paste0(name, ".", headings)], function(column) {
    if (is.double(column)) nan_to_na(column) else column
  })
  names(columns) <- headings
  for (heading in reply[[paste0(name, ".integers")]]) {
    columns[[heading]] <- as_whole(columns[[heading]])
  }
  for (heading in reply[[paste0(name, ".flags")]]) {
    columns[[heading]] <- as.logical(columns[[heading]])
  }
  list2DF(columns)
}

# Counts are integers unless weights make them fractional or too large.
as_whole <- function(values) {
  whole <- all(values == floor(values) & abs(values) <= .Machine$integer.max, na.rm = TRUE)
  if (whole && !is.null(values)) as.integer(values) else values
}

reply_matrix <- function(values, columns) {
  matrix(values, ncol = columns, byrow = TRUE)
}
