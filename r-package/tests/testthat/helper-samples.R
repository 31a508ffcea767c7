# One result of each kind, from synthetic rows, for the stored samples and for the list of the released API.

# The kinds that the first release had. This must also run with that release.
first_results <- function() {
  fit <- wind_fit()
  rivals <- c("weissvm", "ggssvm", "jw", "sector_weibull")
  c(
    list(
      bwbwg = fit,
      regression = fit_bwbwg_regression(speed ~ from, wind),
      mixture = fit_bwbwg_mixture(speed ~ from, two_winds, components = 2),
      summary = summary(fit),
      distribution = wind_distribution(),
      independence = independence_test(fit),
      goodness = goodness_of_fit(fit, seed = 1),
      bootstrap = bootstrap(fit, replicates = 50, seed = 1),
      study = simulation_study(wind_distribution(), n = 100, replicates = 10, seed = 1)
    ),
    sapply(rivals, function(model) fit_cylindrical(speed ~ from, wind, model = model), simplify = FALSE)
  )
}

# Two stations' hours in a zone with summer time.
timed_wind <- transform(
  two_winds,
  hour = as.POSIXct("2024-03-25", tz = "Europe/Oslo") + 3600 * (seq_along(k) - 1) %/% 2, station = c("hill", "town")
)
