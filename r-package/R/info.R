#' What a bug report needs
#'
#' Gathers the versions of the package, R and Java. It also works when Java does not, and then gives the reason.
#'
#' @return A list of class `bwbwg_info`, which prints one entry a line.
#' @examples
#' bwbwg_info()
#' @export
bwbwg_info <- function() {
  engine <- tryCatch(engine_facts(), bwbwg_error = function(condition) list(problem = conditionMessage(condition)))
  facts <- list(
    version = jvm$version,
    r_version = R.version.string,
    platform = R.version$platform,
    locale = Sys.getlocale("LC_CTYPE"),
    rjava_version = suppressWarnings(utils::packageDescription("rJava", fields = "Version")),
    jar = engine_jar()
  )
  structure(c(facts, engine), class = "bwbwg_info")
}

engine_facts <- function() {
  reply <- call_engine("info")
  java <- c("java_version", "java_vendor", "java_home", "threads", "max_heap")
  c(list(engine_version = reply[["version"]]), reply[java])
}

#' @export
print.bwbwg_info <- function(x, ...) {
  facts <- unclass(x)
  if (!is.null(facts$max_heap)) {
    facts$max_heap <- sprintf("%.0f MB", facts$max_heap / 2^20)
  }
  writeLines(c("bwbwg for R", paste0("  ", format(names(facts)), "  ", vapply(facts, as.character, ""))))
  invisible(x)
}
