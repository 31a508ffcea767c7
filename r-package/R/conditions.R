stop_input <- function(...) {
  stop(errorCondition(paste0(...), class = c("bwbwg_input_error", "bwbwg_error")))
}

stop_engine <- function(...) {
  stop(errorCondition(paste0(...), class = c("bwbwg_engine_error", "bwbwg_error")))
}

warn_user <- function(category, ...) {
  warning(warningCondition(paste0(...), class = c(paste0("bwbwg_", category, "_warning"), "bwbwg_warning")))
}

# Raises the error or the warnings that a reply holds.
signal_reply <- function(reply) {
  kind <- reply[["error.kind"]]
  if (!is.null(kind)) {
    problem <- reply[["error.message"]]
    switch(kind,
      input = stop_input(problem),
      version = stop_engine(problem, " ", reinstall_advice),
      stop_engine(problem, if (grepl("memory", problem, fixed = TRUE)) paste0(" ", heap_advice))
    )
  }
  categories <- reply[["warning.category"]]
  for (i in seq_along(categories)) {
    warn_user(categories[i], reply[["warning.message"]][i])
  }
}

reinstall_advice <- "Reinstall the bwbwg package, then restart R."

heap_advice <- 'For a larger Java heap, restart R and begin with options(java.parameters = "-Xmx8g").'

quoted <- function(text, limit = 20L) {
  shown <- encodeString(utils::head(text, limit), quote = '"')
  paste(c(shown, if (length(text) > limit) "..."), collapse = ", ")
}

describe_value <- function(value) {
  if (is.null(value)) {
    "NULL"
  } else if (is.atomic(value) && length(value) == 1L && !is.object(value)) {
    deparse1(value)
  } else {
    sprintf("of class %s and length %.0f", class(value)[1L], length(value))
  }
}
