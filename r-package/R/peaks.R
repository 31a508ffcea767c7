#' The hour and height of each day's peak
#'
#' Finds each day's maximum by the timestamps' own clock. Rows may be unsorted, sub-hourly or have gaps. Of equal values
#' the first wins.
#'
#' @param time Timestamps: `POSIXct` or `POSIXlt`, read in their own time zone, or text such as `"2016-03-22 14:00"`.
#'   Text may put the day or the month first, or name the month, as long as the column as a whole leaves one reading.
#'   With `data`, the name of a column. Or a formula, `value ~ time`, that gives both.
#' @param value The measurements. With `data`, the name of a column.
#' @param data A data frame that holds the columns.
#' @param min_count Days with fewer values than this are left out.
#' @param missing Numbers or texts that mark a missing value.
#' @param hour_ending Whether each timestamp marks the end of its interval, as where a day runs from 01:00 to 24:00.
#'   Then 01:00 is in hour 0, and midnight is in hour 23 of the day that it ends.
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
daily_peaks <- function(time, value = NULL, data = NULL, min_count = 1, missing = NULL, hour_ending = FALSE) {
  pair <- find_pair(environment(), c("time", "value"), list(substitute(time), substitute(value)))
  time <- as_time_column(pair$values[[1L]])
  value <- as_column(pair$values[[2L]], "value")
  request <- c(
    column_request(time, "time"), column_request(value, "value"), missing_entries(missing),
    list(min_count = as_number(min_count, "min_count"), hour_ending = as_flag(hour_ending, "hour_ending"))
  )
  reply <- call_engine("peaks", request, long = TRUE)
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

# The entries of a request for a column that is neither the direction nor x.
column_request <- function(column, name) {
  labels <- column$entries[[paste0(name, ".labels")]]
  structure(list(as.double(column$values), labels), names = paste0(name, c("", ".labels")))
}
