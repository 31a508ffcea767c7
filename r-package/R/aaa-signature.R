# The arguments that every function of (direction, x) shares. R sources files in alphabetical order, and this one must
# come first because the others call with_input() as they are sourced.

# The optional columns, each with the function that converts it. A column added here becomes an argument of every such
# function, is found in `data`, cut by `subset`, kept by a fit and sent to the engine under its name.
optional_columns <- list(
  weights = function(value) as_column(value, "weights"),
  x_upper = function(value) as_column(value, "x_upper"),
  time = function(value) as_timeline_column(value),
  series = function(value) as_key_column(value, "series")
)

# Gives the function `own` the shared arguments. Its own stand between those that may be given by position and those
# that must be named, so a new input option moves no argument. Its body calls read_input(), which refuses any `...`.
with_input <- function(own) {
  by_position <- c("x", "data", "m", "units", "levels", "missing", "weights", "calm", "resolution", "x_upper")
  by_name <- c("x_units", setdiff(names(optional_columns), by_position), "codes", "offset", "subset", "formula")
  optional <- function(names) sapply(names, function(name) NULL, simplify = FALSE)
  required <- formals(function(direction, ...) NULL)
  formals(own) <- c(required[1L], optional(by_position), formals(own), required[2L], optional(by_name))
  own
}
