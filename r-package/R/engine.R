# Asks the engine for one operation, and returns its reply once any error or warning in it has been raised.
# A `long` operation runs on a Java thread, so that R can show progress and notice an interrupt.
call_engine <- function(op, request = list(), direction = double(), x = double(), long = FALSE) {
  # The padding keeps the array of numbers longer than one value, which would be slow to send.
  envelope <- list(op = op, version = jvm$version, language = "r", first_row = 1, padding = 0)
  message <- encode_request(c(envelope, request))
  force(direction)
  force(x)
  need_jvm()
  send <- function(method, signature) {
    rJava::.jcall(facade, signature, method, message$header, message$numbers, java_doubles(direction), java_doubles(x))
  }
  bytes <- withCallingHandlers(
    if (long) await_job(send("start", "Lorg/bwbwg/bridge/Job;")) else send("call", "[B"),
    error = refuse_java_failure
  )
  release_java_memory(length(bytes))
  reply <- decode_reply(bytes)
  signal_reply(reply)
  reply
}

# rJava would pass a vector of length one as a scalar.
java_doubles <- function(values) {
  if (length(values) == 1L) rJava::.jarray(values) else values
}

# The facade never throws, but rJava does when the arrays do not fit in the heap.
refuse_java_failure <- function(condition) {
  problem <- conditionMessage(condition)
  if (grepl("OutOfMemoryError|Unable to (create|allocate)|failed$", problem, ignore.case = TRUE)) {
    rJava::.jcheck(silent = TRUE)
    stop_engine("These rows do not fit in Java's memory. ", heap_advice)
  }
  if (inherits(condition, "Throwable")) {
    stop_engine("The engine failed: ", problem, ". Please report this with the output of bwbwg_info().")
  }
}

await_job <- function(job) {
  progress <- NULL
  finished <- FALSE
  on.exit({
    if (!finished) rJava::.jcall(job, "Z", "cancel")
    if (!is.null(progress)) progress$clear()
  })
  while (!rJava::.jcall(job, "Z", "await", 50L)) {
    # R acts on a pending interrupt when it sleeps.
    Sys.sleep(0)
    if (is.null(progress)) {
      progress <- progress_line()
    }
    counts <- rJava::.jcall(job, "[D", "progress")
    progress$show(counts[1L], counts[2L])
  }
  finished <- TRUE
  rJava::.jcall(job, "[B", "reply")
}

# One line on standard error, shown only on a terminal and only for work that has taken a second.
progress_line <- function() {
  wanted <- (isatty(stderr()) || (interactive() && .Platform$GUI != "X11")) && !isTRUE(getOption("knitr.in.progress"))
  started <- proc.time()[["elapsed"]]
  width <- 0L
  list(
    show = function(done, total) {
      seconds <- proc.time()[["elapsed"]] - started
      if (wanted && seconds >= 1) {
        stage <- if (total > 0) sprintf("%.0f%%", floor(100 * done / total)) else "working"
        line <- sprintf("bwbwg: %s, %.0f s", stage, seconds)
        width <<- max(width, nchar(line))
        cat("\r", format(line, width = width), sep = "", file = stderr())
      }
    },
    clear = function() {
      if (width > 0L) cat("\r", strrep(" ", width), "\r", sep = "", file = stderr())
    }
  )
}

# Long columns cross in pieces of this many rows, so that Java's heap need not grow with them.
chunk_rows <- 2^21

# The positions 1 to `count` in consecutive chunks; one empty chunk when there are none.
chunks <- function(count) {
  if (count <= chunk_rows) {
    return(list(seq_len(count)))
  }
  lapply(seq(1, count, by = chunk_rows), function(first) first:min(first + chunk_rows - 1, count))
}
