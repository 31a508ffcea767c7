# Runs the tests on the installed package. The argument, if any, picks test files by a regular expression.
filter <- commandArgs(trailingOnly = TRUE)[1L]
testthat::test_dir(
  "r-package/tests/testthat",
  filter = if (!is.na(filter) && nzchar(filter)) filter,
  package = "bwbwg", load_package = "installed", reporter = "check"
)
