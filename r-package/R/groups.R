#' Fit every group
#'
#' Fits the BWBWG distribution to each station, month or other group, on all cores. A group that cannot be fitted gets
#' its row and the reason, and does not stop the rest.
#'
#' @inheritParams fit_bwbwg
#' @param by What defines the groups: names of columns of `data`, quoted or not, such as `c(station, month)`; a formula
#'   such as `~ station + month`; a vector with a value for each row; or a list of such vectors. `NA` is a key like any
#'   other. Without `by`, the groups of a grouped tibble are used.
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
fit_bwbwg_by <- with_input(function(by = NULL, alpha = NULL, epsilon = NULL) {
  input <- read_input(environment(), parent.frame())
  groups <- read_groups(environment(), parent.frame(), input)
  request <- c(groups$entries, list(alpha = as_number(alpha, "alpha"), epsilon = as_number(epsilon, "epsilon")))
  with_keys(groups$keys, reply_table(call_with_rows("by", request, input), "table"))
})

# Reads the argument `by` of the function whose `input` has been read. Returns the `entries` of the request, and the
# `keys` of the groups in the order of their codes.
read_groups <- function(frame, caller, input) {
  data <- frame$data
  expression <- substitute(by, frame)
  by <- bare_names(expression, data) %||% masked_argument("by", frame, data, caller) %||% grouping_columns(data)
  keys <- find_keys(by, data, vector_term(expression))
  warn_if_pooled(data, c(names(keys), all.vars(input$terms[["series"]])))
  count <- input[["size"]] %||% length(input$columns$direction)
  keys <- lapply(keys, function(key) {
    key <- if (inherits(key, "POSIXlt")) as.POSIXct(key) else key
    if (!is.atomic(key) || length(key) != count) {
      stop_input(sprintf("by must have a value for each of the %.0f rows, but is ", count), describe_value(key), ".")
    }
    need_bit64(key, "by")
    if (is.null(input[["rows"]])) key else key[input$rows]
  })
  groups <- number_groups(keys)
  list(
    entries = list(group = groups$codes, groups = length(groups$first_rows)),
    keys = lapply(keys, function(key) unname(key[groups$first_rows]))
  )
}

# `table` with the columns `keys` in front.
with_keys <- function(keys, table) {
  for (i in seq_along(keys)) {
    while (names(keys)[i] %in% c(names(keys)[seq_len(i - 1L)], names(table))) {
      names(keys)[i] <- paste0("by_", names(keys)[i])
    }
  }
  list2DF(c(keys, table))
}

# The names in c(station, month), which would otherwise join two columns end to end. NULL for any other expression.
bare_names <- function(expression, data) {
  if (!is.call(expression) || !identical(expression[[1L]], quote(c))) {
    return(NULL)
  }
  items <- as.list(expression)[-1L]
  bare <- vapply(items, is.name, NA)
  if (all(bare | vapply(items, is_string, NA)) && any(as.character(items[bare]) %in% names(data))) {
    vapply(items, as.character, "", USE.NAMES = FALSE)
  }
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
number_groups <- function(keys) {
  codes <- 0
  for (i in seq_along(keys)) {
    distinct <- sort(unique(keys[[i]]), na.last = TRUE)
    # As doubles, different 64-bit integers may be equal, or NaN.
    comparable <- if (inherits(distinct, "integer64")) as.character else unclass
    codes <- codes * length(distinct) + match(comparable(keys[[i]]), comparable(distinct)) - 1
    if (i > 1L) {
      codes <- match(codes, sort(unique(codes))) - 1
    }
  }
  first_rows <- which(!duplicated(codes))
  list(codes = codes, first_rows = first_rows[order(codes[first_rows])])
}
