# Saves one result of each kind, made from synthetic data, as the tests' sample of the present format.
# Run it from the repository's root, once, when the format's number has been raised.
library(bwbwg)
source("r-package/tests/testthat/helper-model.R")

fit <- wind_fit()
rivals <- c("weissvm", "ggssvm", "jw", "sector_weibull")
results <- c(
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
dir.create("r-package/tests/testthat/stored", showWarnings = FALSE)
saveRDS(results, sprintf("r-package/tests/testthat/stored/format-%d.rds", fit$format), compress = "xz")
