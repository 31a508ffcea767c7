# Fits a year of hourly wind at New York's JFK airport, from the weather table of nycflights13 (CC0).
# Usage: Rscript demo.R weather.csv [figure.png]
library(bwbwg)

paths <- commandArgs(trailingOnly = TRUE)
if (length(paths) == 0L) {
  stop("Give the path of nycflights13's weather.csv.", call. = FALSE)
}

jfk <- subset(read.csv(paths[1L]), origin == "JFK")
# The station reports whole knots, given here in mph, and calls anything under 2.5 knots a calm.
knot <- 1.15078
measured <- function(method) {
  method(wind_speed ~ wind_dir,
    data = jfk, units = "degrees", m = 12, x_units = "mph", resolution = knot, calm = 2.5 * knot, time = "time_hour"
  )
}
print(measured(fit_bwbwg))

climate <- measured(fit_bwbwg_mixture)
cat("\nThe climate of a mixture of", nrow(climate$components), "of these, with speeds in mph and power in W/m2:\n")
print(sector_table(climate), digits = 3, row.names = FALSE)
curve <- data.frame(speed = c(3, 5, 7, 9, 11, 13, 25), kW = c(0, 160, 470, 1000, 1660, 2000, 2000))
total <- tail(energy_yield(climate, curve), 1)
cat(sprintf("\nA 2 MW turbine: %.0f MWh a year; the rows give %.0f\n", total$energy / 1e3, total$observed_energy / 1e3))

if (length(paths) > 1L) {
  png(paths[2L], width = 10, height = 5, units = "in", res = 130)
  plot(climate, "rose", title = "Hourly wind at JFK airport, 2013")
  invisible(dev.off())
}
