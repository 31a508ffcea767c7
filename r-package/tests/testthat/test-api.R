test_that("every released function, argument, element and column is still there, in its place", {
  released <- grep("^#", readLines(test_path("released-api.txt")), invert = TRUE, value = TRUE)
  expect_gt(length(released), 100)
  expect_identical(broken_promises(released, api_lines()), character())
})

test_that("the check notices what is lost or moved, and lets additions pass", {
  released <- c("function f: a, b", "function g:", "columns t: u, v", "fields r: p, q")
  extended <- c("function f: a, b, c", "function g: a", "columns t: u, v, w", "fields r: o, q, p")
  expect_identical(broken_promises(released, extended), character())
  expect_identical(broken_promises(released, c("function f: a, c, b", "columns t: u", "fields r: p")), released)
})
