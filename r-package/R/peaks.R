#' The hour and height of each day's peak
#'
#' Finds each day's maximum by the timestamps' own clock. Rows may be unsorted, sub-hourly or have gaps. Of equal values
#' the first wins.
#'
#' @param time Timestamps: `POSIXct` or `POSIXlt`, read in their own time zone, or text such as `"2016-03-22 14:00"`.
#'   With `data`, the name of a column. Or a formula, `value ~ time`, that gives both.
#' @param value The measurements. With `data`, the name of a column.
#' @param data A data frame that holds the columns.
#' @param min_count Days with fewer values than this are left out.
#' @param missing Numbers or texts that mark a missing value.
#' @return A data frame of `date`, `hour`, `peak` and `count`, ready for a fit with `units = "hours"`. Its attribute
#'   `ties` is the number of days on which the maximum was reached more than once; these pile up at midnight.
#' @examples
#' set.seed(1)
#' time <- as.POSIXct("2024-01-01", tz = "Europe/Oslo") + 3600 * (0:2399)
#' ozone <- rweibull(2400, shape = 4, scale = 40 - 10 * cospi((0:2399) / 12))
#' peaks <- daily_peaks(time, ozone, min_count = 18)
#' head(peaks)
#' fit_bwbwg(peak ~ hour, data = peaks, units = "hours")
#' @export
daily_peaks <- function(time, value = NULL, data = NULL, min_count = 1, missing = NULL) {
  pair <- find_pair(environment(), c("time", "value"), list(substitute(time), substitute(value)))
  time <- as_time_column(pair$values[[1L]])
  value <- as_column(pair$values[[2L]], "value")
  request <- list(
    direction.labels = time$entries[[1L]], x.labels = value$entries[[1L]],
    min_count = as_number(min_count, "min_count")
  )
  reply <- call_engine(
    "peaks", c(request, missing_entries(missing)), as.double(time$values), as.double(value$values),
    long = TRUE
  )
  table <- reply_table(reply, "table")
  table$date <- .Date(as.double(table$date))
  structure(table, ties = as_whole(reply[["ties"]]))
}

as_time_column <- function(time) {
  if (inherits(time, "POSIXt")) {
    clock <- as.POSIXlt(time)
    return(list(values = 86400 * as.double(as.Date(clock)) + seconds_of_day(clock)))
  }
  if (!is.character(time) && !is.factor(time)) {
    stop_input(
      "time must hold dates with times of day, as POSIXct or text, but is ", describe_value(time),
      ". Convert it with as.POSIXct(), giving the station's time zone."
    )
  }
  as_column(time, "time")
}
