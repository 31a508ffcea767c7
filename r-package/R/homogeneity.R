#' Test whether groups share one law
#'
#' Tests whether groups of rows, such as seasons or stations, have the same joint law of direction and magnitude. It is
#' a score test over blocks of time, which allows for serial correlation whether the groups follow each other,
#' interleave or were measured at the same times. Give `time` where you have it; without it, the rows must be in time
#' order.
#'
#' @inheritParams fit_bwbwg_by
#' @param level The coverage of the table's intervals.
#' @param block The steps of time in a block, or `"auto"` to have it follow from how long the rows persist.
#' @return A list with `statistic`, `df`, `p_value` (also as `p.value`), `method` and `table`. After the keys, `nobs`
#'   and `blocks`, the table has `mean`, `calm_share` and `rose_share`, the share of a group's directions in the quarter
#'   of the circle, centred on `rose_direction`, where it most exceeds the others. `mean_difference`, `calm_difference`
#'   and `rose_difference` are from all other groups together. Each of these six has an interval, in columns that end in
#'   `_lower` and `_upper`.
#' @seealso [plot.bwbwg_homogeneity()] for the groups' roses.
#' @examples
#' set.seed(1)
#' truth <- bwbwg(m = 8, alpha = 3, epsilon = 1, q = 0.7, d = 0.8, mu = 2, beta = 0.3, gamma = 2)
#' wind <- rbwbwg(2000, truth)
#' wind$season <- rep(c("winter", "summer"), each = 1000)
#' wind$x[wind$season == "winter"] <- 1.3 * wind$x[wind$season == "winter"]
#' homogeneity_test(x ~ direction, data = wind, m = 8, by = season)
#' @export
homogeneity_test <- with_input(function(by = NULL, level = 0.95, block = "auto") {
  input <- read_input(environment(), parent.frame())
  groups <- read_groups(environment(), parent.frame(), input)
  request <- c(groups$entries, list(
    group.labels = group_labels(groups$keys), level = as_number(level, "level"),
    block = as_number_or_auto(block, "block")
  ))
  reply <- call_with_rows("homogeneity", request, input)
  p_value <- nan_to_na(reply[["p_value"]])
  new_result(
    list(
      statistic = nan_to_na(reply[["statistic"]]), df = nan_to_na(reply[["df"]]), p_value = p_value, p.value = p_value,
      method = reply[["method"]], table = with_keys(groups$keys, reply_table(reply, "table")), text = reply[["print"]],
      engine = entries(reply, "group"), input = input
    ),
    c("bwbwg_homogeneity", "bwbwg_test", "bwbwg_result")
  )
})

# One text for each group, from a list of keys.
group_labels <- function(keys) {
  as_utf8(do.call(paste, c(unname(lapply(keys, as.character)), sep = ", ")), "by")
}
