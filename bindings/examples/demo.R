# Fits a year of hourly wind at New York's JFK airport, from the weather table of nycflights13 (CC0).
# Usage: Rscript demo.R weather.csv [figure.png]
library(bwbwg)

paths <- commandArgs(trailingOnly = TRUE)
if (length(paths) == 0L) {
  stop("Give the path of nycflights13's weather.csv.", call. = FALSE)
}

weather <- read.csv(paths[1L])
fit <- fit_bwbwg(wind_speed ~ wind_dir, data = subset(weather, origin == "JFK"), units = "degrees")
print(summary(fit))

if (length(paths) > 1L) {
  png(paths[2L], width = 11, height = 4.6, units = "in", res = 130)
  par(mfrow = c(1, 2))
  plot(fit, "polar", main = "Hourly wind at JFK airport, 2013", ylab = "speed (mph)")
  plot(fit, "regression", xlab = "wind direction (degrees)", ylab = "speed (mph)")
  invisible(dev.off())
}
