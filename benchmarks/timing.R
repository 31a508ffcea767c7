# Prints the seconds that one fit takes in R, for a CSV file with the columns sample, k and x.
# Usage: Rscript timing.R bwbwg M ROWS.csv                   the median of warm calls
#        Rscript timing.R procedure M ROWS.csv PROCEDURE.R   the mean over the samples, by the paper's procedure
arguments <- commandArgs(trailingOnly = TRUE)
m <- as.integer(arguments[2L])
rows <- read.csv(arguments[3L])

now <- function() as.numeric(Sys.time())

# The median time of a call: after so many seconds of calls, over as many more.
warm <- function(work, seconds) {
  for (round in 1:2) {
    times <- numeric()
    end <- now() + seconds
    while (length(times) == 0L || now() < end) {
      start <- now()
      work()
      times[length(times) + 1L] <- now() - start
    }
    if (times[1L] > seconds && length(times) == 1L) break
  }
  median(times)
}

if (arguments[1L] == "bwbwg") {
  invisible(bwbwg::fit_bwbwg(rows$k, rows$x, m = m))
  cat(warm(function() bwbwg::fit_bwbwg(rows$k, rows$x, m = m), 2))
} else {
  procedure <- new.env()
  sys.source(arguments[4L], procedure)
  samples <- split(rows, rows$sample)
  cat(warm(function() lapply(samples, function(one) procedure$paper_fit(one$k, one$x, m)), 2) / length(samples))
}
