#' Fit every group
#'
#' Fits one model to each station, month or other group, on all cores. A group that cannot be fitted gets
#' its row and the reason, and does not stop the rest.
#'
#' @inheritParams fit_bwbwg
#' @param by What defines the groups: names of columns of `data`, quoted or not, such as `c(station, month)`; a formula
#'   such as `~ station + month`; a vector with a value for each row; or a list of such vectors. `NA` is a key like any
#'   other. Without `by`, the groups of a grouped tibble are used.
#' @param model `"bwbwg"`, `"regression"`, `"mixture"`, `"hmm"` or a model of [fit_cylindrical()].
#' @param components,states,seed The options of [fit_bwbwg_mixture()] and `fit_bwbwg_hmm()`, for those models.
#' @param keep_fits Whether to add the column `fit`, a list of each group's [bwbwg_fit], or `NULL` where it has none.
#' @return A data frame with a row for each group that occurs, sorted by its keys. After the keys come `nobs`, `loglik`,
#'   `alpha`, `epsilon`, the estimates, their standard errors (`se_q` and so on), `boundary`, `converged`, the rows left
#'   out (`missing`, `calm`, `variable`), `warning` and `error`; the last two are `NA` where there is none. Then come
#'   the `mean` of `x`, the `calm_share`, the directions that are the `most_frequent` and have the `largest_mean`, and
#'   the rows' own `observed_mean`.
#'   The columns of estimates depend on the model. A key with one of these names gets the prefix `by_`.
#' @examples
#' set.seed(1)
#' truth <- bwbwg(m = 8, alpha = 3, epsilon = 1, q = 0.7, d = 0.8, mu = 2, beta = 0.3, gamma = 2)
#' wind <- rbwbwg(600, truth)
#' wind$station <- c("harbour", "hill", "town")
#' fit_bwbwg_by(x ~ direction, data = wind, m = 8, by = "station")
#' @export
fit_bwbwg_by <- with_input(function(by = NULL, alpha = NULL, epsilon = NULL, model = "bwbwg", components = NULL,
                                    states = NULL, seed = NULL, keep_fits = FALSE) {
  input <- read_input(environment(), parent.frame())
  groups <- read_groups(environment(), parent.frame(), input)
  request <- c(groups$entries, list(
    alpha = as_number(alpha, "alpha"), epsilon = as_number(epsilon, "epsilon"), model = as_string(model, "model"),
    components = as_number_or_auto(components, "components"), states = as_number(states, "states"),
    seed = as_number(seed, "seed"), keep_fits = as_flag(keep_fits, "keep_fits")
  ))
  reply <- call_with_rows("by", request, input)
  table <- reply_table(reply, "table")
  for (name in intersect(c("most_frequent", "largest_mean"), names(table))) {
    table[[name]] <- as_bearings(table[[name]], list(input = input))
  }
  if (keep_fits) {
    table <- list2DF(c(table, list(fit = group_fits(reply, input, groups$entries))))
  }
  with_keys(groups$keys, table)
})

# The fit of each group with its own rows, or NULL. The reply holds group g's under the prefix "fits.g.".
group_fits <- function(reply, input, groups) {
  codes <- seq_len(groups$groups) - 1L
  kept <- entries(reply, "fits.")
  owner <- factor(sub("^fits[.]([0-9]+)[.].*", "\\1", names(kept)), codes)
  names(kept) <- sub("^fits[.][0-9]+[.]", "", names(kept))
  # A group on its own might not show all the sectors.
  input$options$m <- reply[["m"]]
  input$call <- NULL
  fits <- Map(
    function(part, rows) if (length(part) > 0L) new_fit(part, take_input(input, rows)),
    split(kept, owner), split(seq_along(groups$group), factor(as.integer(groups$group), codes))
  )
  structure(unname(fits), class = c("bwbwg_fits", "list"))
}

# A column of fits shows one word for each, where a plain list would spill their contents into the table.
#' @export
format.bwbwg_fits <- function(x, ...) {
  vapply(unclass(x), function(fit) if (is.null(fit)) "NULL" else paste0("<", fit$model, ">"), "")
}

#' @export
print.bwbwg_fits <- function(x, ...) {
  print(unclass(x), ...)
  invisible(x)
}

#' @export
`[.bwbwg_fits` <- function(x, ...) {
  structure(NextMethod(), class = class(x))
}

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
