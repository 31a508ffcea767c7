# Saves one result of each kind, made from synthetic data, as the tests' sample of the present format.
# Run it from the repository's root, once, when the format's number has been raised.
library(bwbwg)
source("r-package/tests/testthat/helper-model.R")
source("r-package/tests/testthat/helper-samples.R")

timed <- fit_bwbwg(speed ~ from, timed_wind, x_units = "knots", time = hour, series = station)
results <- c(first_results(), list(
  timed = timed,
  hmm = fit_bwbwg_hmm(speed ~ from, timed_wind, time = hour, series = station, states = 2),
  persistence = fit_persistence(timed),
  homogeneity = homogeneity_test(speed ~ from, timed_wind, by = station, time = hour, series = station)
))
saveRDS(results, sprintf("r-package/tests/testthat/stored/format-%d.rds", timed$format), compress = "xz")
