#' Fit every group
#'
#' Fits the BWBWG distribution to each station, month or other group, on all cores. A group that cannot be fitted gets
#' its row and the reason, and does not stop the rest.
#'
#' @inheritParams fit_bwbwg
#' @param by What defines the groups: names of columns of `data`, a formula such as `~ station + month`, a vector with a
#'   value for each row, or a list of such vectors. `NA` is a key like any other.
#' @return A data frame with a row for each group that occurs, sorted by its keys. After the keys come `nobs`, `loglik`,
#'   `alpha`, `epsilon`, the estimates, their standard errors (`se_q` and so on), `boundary`, `converged`, the rows left
#'   out (`missing`, `calm`, `variable`), `warning` and `error`; the last two are `NA` where there is none. A key with
#'   one of these names gets the prefix `by_`.
#' @examples
#' set.seed(1)
#' truth <- bwbwg(m = 8, alpha = 3, epsilon = 1, q = 0.7, d = 0.8, mu = 2, beta = 0.3, gamma = 2)
#' wind <- rbwbwg(600, truth)
#' wind$station <- c("harbour", "hill", "town")
#' fit_bwbwg_by(x ~ direction, data = wind, m = 8, by = "station")
#' @export
fit_bwbwg_by <- function(direction, x = NULL, data = NULL, m = NULL, units = NULL, levels = NULL, missing = NULL,
                         weights = NULL, calm = NULL, resolution = NULL, x_upper = NULL, by = NULL, alpha = NULL,
                         epsilon = NULL) {
  input <- read_input(environment(), parent.frame())
  keys <- find_keys(masked_argument("by", environment(), data, parent.frame()), data, vector_term(substitute(by)))
  groups <- number_groups(keys, length(input$columns$direction))
  request <- list(
    group = groups$codes, groups = length(groups$first_rows),
    alpha = as_number(alpha, "alpha"), epsilon = as_number(epsilon, "epsilon")
  )
  table <- reply_table(call_with_rows("by", request, input), "table")
  keys <- lapply(keys, function(key) unname(key[groups$first_rows]))
  for (i in seq_along(keys)) {
    while (names(keys)[i] %in% c(names(keys)[seq_len(i - 1L)], names(table))) {
      names(keys)[i] <- paste0("by_", names(keys)[i])
    }
  }
  list2DF(c(keys, table))
}

# The keys as a named list of vectors.
find_keys <- function(by, data, term) {
  if (is.null(by) || identical(by, list())) {
    stop_input("by must say what defines the groups, as in by = \"station\".")
  }
  if (inherits(by, "formula")) {
    terms <- as.list(attr(stats::terms(by), "variables"))[-1L]
    return(stats::setNames(lapply(terms, evaluate_term, data, environment(by)), vapply(terms, deparse1, "")))
  }
  if (names_columns(by, data)) {
    return(stats::setNames(lapply(by, data_column, data = data, role = "by"), by))
  }
  if (!is.list(by) || inherits(by, "POSIXlt")) {
    return(stats::setNames(list(by), if (is.null(term)) "group" else as.character(term)))
  }
  labels <- if (is.null(names(by))) character(length(by)) else names(by)
  stats::setNames(as.list(by), ifelse(nzchar(labels), labels, paste0("group_", seq_along(by))))
}

names_columns <- function(by, data) {
  is.character(by) && length(data) > 0L && (length(by) != NROW(data[[1L]]) || all(by %in% names(data)))
}

# Each row's group, from 0 in the order of the keys, and the first row of each group.
number_groups <- function(keys, count) {
  codes <- 0
  for (i in seq_along(keys)) {
    key <- if (inherits(keys[[i]], "POSIXlt")) as.POSIXct(keys[[i]]) else keys[[i]]
    if (!is.atomic(key) || length(key) != count) {
      stop_input(sprintf("by must have a value for each of the %.0f rows, but is ", count), describe_value(key), ".")
    }
    distinct <- sort(unique(key), na.last = TRUE)
    codes <- codes * length(distinct) + match(unclass(key), unclass(distinct)) - 1
    if (i > 1L) {
      codes <- match(codes, sort(unique(codes))) - 1
    }
  }
  first_rows <- which(!duplicated(codes))
  list(codes = codes, first_rows = first_rows[order(codes[first_rows])])
}
