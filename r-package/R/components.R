#' Direction and speed from the components u and v
#'
#' Turns the eastward and northward components of a wind or a current into the columns that a fit takes.
#'
#' @param u,v The components towards the east and towards the north, in the same units.
#' @param towards By default the direction is that from which the flow comes, as for winds. Pass `TRUE` for the
#'   direction in which it goes, as for currents.
#' @return A data frame of `direction`, in degrees clockwise from north, and `speed`. A calm has the speed 0 and no
#'   direction. Fit it with `units = "degrees"` and an `m` of your choice.
#' @examples
#' from_uv(c(0, -3, 2), c(-5, 0, 0))
#' @export
from_uv <- function(u, v, towards = FALSE) {
  request <- c(component_entries(u, "u"), component_entries(v, "v"), list(towards = as_flag(towards, "towards")))
  reply_table(call_engine("from_uv", request), "table")
}

component_entries <- function(value, name) {
  own_units <- if (inherits(value, "units")) as.character(units(value))
  c(column_request(as_column(value, name), name), structure(list(own_units), names = paste0(name, ".units")))
}
