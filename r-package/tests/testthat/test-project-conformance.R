# Runs the cases of bindings/conformance, which Java and Python run too. Its README describes them.

expand <- function(elements, lists) {
  unlist(recursive = FALSE, lapply(elements, function(element) {
    if (is.character(element) && startsWith(element, "@")) lists[[substring(element, 2)]] else list(element)
  }))
}

case_column <- function(description, lists) {
  elements <- as.list(expand(description[[1]], lists))
  elements[lengths(elements) == 0] <- NA
  if (names(description) == "numbers") {
    return(vapply(elements, as.double, 0))
  }
  text <- vapply(elements, as.character, "")
  if (names(description) == "factor") factor(text) else text
}

case_option <- function(value, lists) {
  if (!is.null(names(value))) {
    return(lapply(value, case_option, lists))
  }
  if (is.list(value)) unlist(expand(value, lists)) else value
}

case_rows <- function(case) {
  rows <- read.csv(shared_file("data", case$file))
  if (!is.null(case$keep)) {
    rows <- rows[grepl(case$keep$pattern, rows[[case$keep$column]]), ]
  }
  if (is.null(case$peaks)) {
    return(rows)
  }
  suppressWarnings(do.call(daily_peaks, c(case$peaks, list(data = rows))), classes = "bwbwg_data_warning")
}

# The fit or the input error, and the warnings on the way to it.
run_case <- function(case, lists) {
  roles <- c("direction", "x", "weights", "x_upper", "time", "series", "value", "u", "v")
  columns <- case[intersect(roles, names(case))]
  arguments <- c(
    if (is.null(case$file)) lapply(columns, case_column, lists) else c(columns, list(data = case_rows(case))),
    lapply(case$options, case_option, lists)
  )
  warnings <- list()
  outcome <- withCallingHandlers(
    tryCatch(do.call(c(case[["function"]], "fit_bwbwg")[1], arguments), bwbwg_input_error = identity),
    bwbwg_warning = function(condition) {
      warnings[[length(warnings) + 1]] <<- condition
      invokeRestart("muffleWarning")
    }
  )
  list(outcome = outcome, warnings = warnings)
}

expect_mentions <- function(conditions, fragments, row) {
  text <- paste(vapply(conditions, conditionMessage, ""), collapse = "\n")
  for (fragment in fragments) {
    testthat::expect_match(text, fragment, fixed = TRUE)
  }
  if (!is.null(row)) {
    testthat::expect_match(text, sprintf("row %d([^0-9]|$)", row + 1))
  }
}

expect_case_fit <- function(fit, expected, lists) {
  for (name in intersect(c("m", "nobs", "dropped"), names(expected))) {
    expect_within(fit[[name]], expected[[name]], 1e-9)
  }
  for (fragment in expected$summary) {
    testthat::expect_match(paste(capture.output(print(summary(fit))), collapse = "\n"), fragment, fixed = TRUE)
  }
  for (name in names(expected$table)) {
    testthat::expect_equal(as.double(fit[[name]]), case_column(list(numbers = expected$table[[name]]), lists))
  }
  for (name in expected$boundary) {
    testthat::expect_true(name %in% fit$boundary, label = paste(name, "on its boundary"))
  }
  if (!is.null(expected$params)) {
    expect_within(coef(fit)[names(expected$params)], expected$params, expected$tolerance)
  }
  if (!is.null(expected$same_as)) {
    other <- run_case(expected$same_as, lists)$outcome
    exact <- c("m", "nobs", "alpha", "epsilon")
    testthat::expect_equal(unclass(fit)[exact], unclass(other)[exact])
    expect_within(fit$loglik, other$loglik, 1e-6)
    expect_within(coef(fit), coef(other), 1e-4)
  }
  if (!is.null(expected$reference)) {
    best <- jsonlite::read_json(shared_file("reference", "fits.json"))[[expected$reference]]$joint
    expect_within(fit$loglik, best$loglik, 1e-4)
    testthat::expect_identical(c(fit$alpha, fit$epsilon), c(best$alpha, best$epsilon))
    expect_within(fit$se / unlist(best$se[names(fit$se)]), 1, 0.01)
  }
}

files <- list.files(in_project("bindings", "conformance"), "[.]json$", full.names = TRUE)
stopifnot(length(files) > 0)
known <- c(
  "error", "warnings", "row", "m", "nobs", "dropped", "boundary", "params", "tolerance", "same_as", "reference",
  "summary", "table"
)

for (file in files) {
  content <- jsonlite::read_json(file)
  for (case in content$cases) {
    test_that(paste0(basename(file), ": ", case$name), {
      expected <- case$expect
      stopifnot(names(expected) %in% known)
      result <- run_case(case, content$lists)
      if (!is.null(expected$error)) {
        expect_s3_class(result$outcome, "bwbwg_input_error")
        expect_mentions(list(result$outcome), expected$error, expected$row)
      } else if (inherits(result$outcome, "error")) {
        stop(result$outcome)
      } else {
        expect_mentions(result$warnings, expected$warnings, expected$row)
        expect_true(!is.null(expected$warnings) || !any(vapply(result$warnings, inherits, NA, "bwbwg_data_warning")))
        expect_case_fit(result$outcome, expected, content$lists)
      }
    })
  }
}
