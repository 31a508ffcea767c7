# Describes what a user can rely on, as lines of the form "kind name: item, item". See released-api.txt.

api_lines <- function() {
  results <- first_results()
  values <- c(results, api_tables(results))
  c(api_functions(), unlist(Map(api_value, names(values), values), use.names = FALSE))
}

api_line <- function(kind, name, items) {
  trimws(paste0(kind, " ", name, ": ", paste(items, collapse = ", ")))
}

api_functions <- function() {
  arguments <- function(definition) setdiff(names(formals(definition)), "...")
  exports <- sort(getNamespaceExports("bwbwg"), method = "radix")
  methods <- getNamespaceInfo("bwbwg", "S3methods")
  c(
    vapply(exports, function(name) api_line("function", name, arguments(getExportedValue("bwbwg", name))), ""),
    vapply(seq_len(nrow(methods)), function(i) {
      name <- paste(methods[[i, 1]], methods[[i, 2]], sep = ".")
      api_line("method", name, arguments(get(name, asNamespace("bwbwg"))))
    }, ""),
    use.names = FALSE
  )
}

api_tables <- function(results) {
  fit <- results$bwbwg
  hours <- as.POSIXct("2024-01-01", tz = "UTC") + 3600 * seq_along(wind$k)
  suppressWarnings(classes = "bwbwg_warning", list(
    predict = predict(fit), simulate = simulate(fit, seed = 1), tidy = tidy(fit, conf.int = TRUE), glance = glance(fit),
    compare_models = compare_models(speed ~ from, wind),
    fit_bwbwg_by = fit_bwbwg_by(speed ~ from, wind, by = rep(1:2, 200)),
    component_probabilities = component_probabilities(results$mixture),
    sector_table = sector_table(fit), sector_table_intervals = sector_table(fit, bootstrap = results$bootstrap),
    daily_peaks = daily_peaks(hours, wind$speed), rbwbwg = rbwbwg(2, fit),
    moments_x = moments_x(results$distribution, 0), bwbwg_info = bwbwg_info()
  ))
}

api_value <- function(name, value) {
  if (is.data.frame(value)) {
    extras <- setdiff(names(attributes(value)), c("names", "class", "row.names"))
    return(c(api_line("columns", name, names(value)), if (length(extras) > 0) api_line("attributes", name, extras)))
  }
  if (!is.list(value)) {
    return(if (!is.null(names(value))) api_line("names", name, names(value)))
  }
  public <- Filter(Negate(is.null), unclass(value)[!names(value) %in% c("text", "report", "engine", "input")])
  c(
    api_line("class", name, class(value)), api_line("fields", name, names(public)),
    unlist(Map(api_value, paste0(name, "$", names(public)), public), use.names = FALSE)
  )
}

# The `released` lines that the `present` ones do not honour. Arguments, columns and names must keep their places, so
# new ones come after them; the other items need only be there.
broken_promises <- function(released, present) {
  parse <- function(lines) stats::setNames(strsplit(sub("^[^:]*: ?", "", lines), ", "), sub(":.*", "", lines))
  old <- parse(released)
  new <- parse(present)
  kept <- vapply(names(old), function(key) {
    ordered <- grepl("^(function|method|columns|names) ", key)
    items <- old[[key]]
    key %in% names(new) && if (ordered) identical(new[[key]][seq_along(items)], items) else all(items %in% new[[key]])
  }, NA)
  released[!kept]
}
