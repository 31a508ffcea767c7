# The messages of org.bwbwg.bridge.Facade. On this side a message is a named list of character and double vectors.
# Every call passes through here, and a small fit takes under a millisecond. So the code works on all entries at once,
# and its usual path does without regular expressions, which R compiles anew at each use.

encode_request <- function(request) {
  # A vector without a value stays in a message; NULL, an option that was not given, does not.
  types <- vapply(request, typeof, "", USE.NAMES = FALSE)
  text <- request[types == "character"]
  numbers <- request[types != "character" & types != "NULL"]
  arrays <- if (all(lengths(text) > 0L) && need_no_escape(unlist(text, use.names = FALSE))) {
    sprintf('"%s"', vapply(text, paste, "", collapse = '","', USE.NAMES = FALSE))
  } else {
    vapply(text, json_strings, "")
  }
  list(
    header = sprintf(
      '{"text":{%s},"numbers":{%s}}',
      paste(sprintf('"%s":[%s]', names(text), arrays), collapse = ","),
      paste(sprintf('"%s":%d', names(numbers), lengths(numbers)), collapse = ",")
    ),
    numbers = as.double(unlist(numbers, use.names = FALSE))
  )
}

# The header is kept to ASCII, which reaches Java unharmed in any locale.
plain_bytes <- seq_len(255L) %in% setdiff(32:126, utf8ToInt('"\\'))

need_no_escape <- function(text) {
  !anyNA(text) && all(plain_bytes[as.integer(charToRaw(paste(text, collapse = "")))])
}

json_strings <- function(text) {
  items <- sprintf('"%s"', text)
  awkward <- which(grepl("[^ !#-[\\]-~]", text, perl = TRUE, useBytes = TRUE))
  items[awkward] <- vapply(text[awkward], json_escape, "", USE.NAMES = FALSE)
  items[is.na(text)] <- "null"
  paste(items, collapse = ",")
}

json_escape <- function(string) {
  bytes <- iconv(string, "UTF-8", "UTF-16LE", toRaw = TRUE)[[1L]]
  code_units <- readBin(bytes, "integer", length(bytes) %/% 2L, size = 2L, signed = FALSE, endian = "little")
  paste0('"', paste(sprintf("\\u%04x", code_units), collapse = ""), '"')
}

decode_reply <- function(bytes) {
  size <- sum(as.integer(bytes[1:4]) * 256^(0:3))
  json <- rawToChar(bytes[5:(size + 4)])
  Encoding(json) <- "UTF-8"
  header <- jsonlite::parse_json(json)
  counts <- unlist(header[["numbers"]])
  numbers <- if (sum(counts) > 0) readBin(bytes[(size + 5):length(bytes)], "double", sum(counts), endian = "little")
  c(json_text(header[["text"]]), split_runs(as.double(numbers), counts))
}

json_text <- function(arrays) {
  counts <- lengths(arrays)
  text <- unlist(arrays, use.names = FALSE)
  if (length(text) < sum(counts)) {
    items <- unlist(arrays, recursive = FALSE, use.names = FALSE)
    items[lengths(items) == 0L] <- NA_character_
    text <- unlist(items)
  }
  split_runs(as.character(text), counts)
}

# Cuts `values` into consecutive runs, which get the lengths and names of `counts`.
split_runs <- function(values, counts) {
  runs <- rep.int(seq_along(counts), as.integer(counts))
  attributes(runs) <- list(levels = as.character(names(counts)), class = "factor")
  split.default(values, runs)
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
  whole <- !is.null(values) && all(values == floor(values) & abs(values) <= .Machine$integer.max, na.rm = TRUE)
  if (whole) as.integer(values) else values
}

reply_matrix <- function(values, columns) {
  matrix(values, ncol = columns, byrow = TRUE)
}
