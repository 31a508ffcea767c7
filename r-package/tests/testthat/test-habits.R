# What an R user tries without reading the manual.

test_that("the data may come first, and the formula by name", {
  fits <- list(
    wind |> fit_bwbwg(speed ~ from), wind |> fit_bwbwg(from, speed), wind |> fit_bwbwg("from", "speed"),
    wind |> fit_bwbwg(from, x = speed), wind |> fit_bwbwg(speed, direction = from),
    wind |> fit_bwbwg(direction = from, x = speed), wind |> fit_bwbwg(formula = speed ~ from),
    fit_bwbwg(formula = speed ~ from, data = wind), fit_bwbwg(data = wind, speed ~ from),
    do.call(fit_bwbwg, list(wind, speed ~ from))
  )
  for (fit in fits) {
    expect_same_fit(fit)
    expect_identical(nobs(update(fit, data = wind[1:300, ])), 300L)
  }
  expect_identical(wind |> compare_models(speed ~ from), compare_models(speed ~ from, wind))
  expect_same_fit(wind |> fit_bwbwg_regression(speed ~ from), fit_bwbwg_regression(speed ~ from, wind))
  expect_identical((wind |> fit_cylindrical(speed ~ from, model = "jw"))$model, "jw")
  expect_identical(nrow((two_winds |> fit_bwbwg_mixture(speed ~ from, components = 2))$components), 2L)
  expect_same_fit(expect_silent(lapply(list(wind, wind), fit_bwbwg, from, speed))[[2]])
  expect_refusal(fit_bwbwg(wind$from, formula = speed ~ from, data = wind), "names both columns")
  expect_refusal(fit_bwbwg(data = wind), "direction is absent")
  expect_error(fit_bwbwg(speed ~ from, data = wnid), "wnid")
})

test_that("subset picks rows as in lm, and messages give their place in the data", {
  expected <- fit_bwbwg(speed ~ from, wind[101:400, ])
  rows <- transform(wind, late = c(NA, 2:400) > 100, from = factor(from))
  expect_same_fit(fit_bwbwg(speed ~ from, rows, subset = late), expected)
  expect_same_fit(fit_bwbwg(wind$from, wind$speed, subset = -(1:100)), expected)
  expect_identical(rownames(augment(fit_bwbwg(speed ~ from, rows, subset = 101:400), rows)), as.character(101:400))
  rows$speed[c(7, 104)] <- -1
  expect_refusal(fit_bwbwg(speed ~ from, rows, subset = late), "row 4 of the subset is row 104 of the data")
  expect_refusal(fit_bwbwg(speed ~ from, wind, subset = k > 99), "keeps none")
  for (wrong in list(c(TRUE, FALSE), 401, rep(0:1, 200), "N")) {
    expect_refusal(fit_bwbwg(speed ~ from, wind, subset = wrong), "subset must be")
  }
})

test_that("a grouped tibble is never pooled in silence", {
  skip_if_not_installed("dplyr")
  rows <- transform(plain_sample(800), site = c("a", "b"), year = rep(1:2, each = 400))
  grouped <- dplyr::group_by(rows, site)
  expect_warning(fit_bwbwg(speed ~ from, grouped), '"site".*ungroup', class = "bwbwg_data_warning")
  expect_warning(fit_bwbwg_by(speed ~ from, grouped, by = year), '"site"')
  expect_silent(fit_bwbwg(speed ~ from, dplyr::filter(grouped, site == "a")))
  expect_silent(fit_bwbwg(speed ~ from, grouped, series = site))
  expect_identical(grouped |> fit_bwbwg_by(speed ~ from), fit_bwbwg_by(speed ~ from, rows, by = "site"))
})

test_that("AIC and BIC warn of likelihoods that are of different observations, and only of those", {
  fit <- wind_fit()
  regression <- fit_bwbwg_regression(speed ~ from, wind)
  coarse <- function(fitter) fitter(22.5 * wind$k + 1, wind$speed, units = "degrees", m = 4)
  expect_warning(table <- AIC(fit, regression), "joint.*regression", class = "bwbwg_fit_warning")
  expect_identical(rownames(table), c("fit", "regression"))
  expect_warning(BIC(fit, wind_fit(), coarse(fit_bwbwg)), "1 and 3.*m = 16.*m = 4")
  expect_warning(AIC(fit, update(fit, 2 * . ~ .)), "different units")
  expect_warning(AIC(fit, update(fit, calm = 1e-3)), "calm")
  expect_warning(AIC(fit, lm(speed ~ k, wind)), "direction")
  expect_silent(AIC(regression, coarse(fit_bwbwg_regression), lm(speed ~ k, wind)))
  expect_equal(expect_silent(AIC(fit, update(fit, speed ~ k, m = 16), k = 3))$AIC, rep(18 - 2 * fit$loglik, 2))
})

test_that("fitted, model.frame and augment have a row for each row given", {
  rows <- rbind(data.frame(k = 0, speed = c(NA, 0), from = c(NA, "N")), wind)
  fit <- fit_bwbwg(speed ~ from, rows, weights = rep(1, 402))
  means <- plain_sectors(fitted_parameters(fit))$scale * gamma(1 + 1 / coef(fit)[["gamma"]])
  expect_equal(fitted(fit), c(NA, NA, means[wind$k + 1]))
  expect_equal(model.frame(fit), cbind(rows[2:3], `(weights)` = 1), ignore_attr = "terms")
  expect_equal(unname(model.response(model.frame(fit))), rows$speed)
  expect_equal(augment(fit, rows), cbind(rows, .fitted = fitted(fit), .resid = residuals(fit)))
  expect_named(augment(fit), c("speed", "from", "(weights)", ".fitted", ".resid"))
  expect_equal(augment(fit, newdata = data.frame(from = "E")), data.frame(from = "E", .fitted = means[5]))
  expect_refusal(augment(fit, wind), "400 rows.*402")
})

test_that("formula and update work as for lm", {
  fit <- fit_bwbwg(wind$from, wind$speed, epsilon = -1)
  expect_identical(formula(fit), speed ~ from)
  expect_same_fit(update(fit, epsilon = NULL))
  expect_same_fit(update(fit, sqrt(.) ~ ., data = wind), fit_bwbwg(wind$from, sqrt(wind$speed), epsilon = -1))
  expect_identical(
    update(wind_fit(), m = 32, evaluate = FALSE), quote(fit_bwbwg(formula = speed ~ from, data = wind, m = 32))
  )
  expect_refusal(update((function(.) fit_bwbwg(., speed ~ from))(wind), m = 32), "data = wind")
  expect_refusal(update(fit, wind), "by name")
  expect_refusal(update(fit, epsilom = 1), "epsilom")
  expect_no_error(serialize(do.call(fit_bwbwg, list(speed ~ from, wind)), NULL, refhook = function(reference) stop()))
})

test_that("a bootstrap answers coef, vcov and tidy, also when mu lies at the cut of the circle", {
  rows <- plain_sample(800, p = modifyList(wind_parameters, list(mu = 0)))
  fit <- fit_bwbwg(speed ~ from, rows, alpha = 7, epsilon = 1)
  resamples <- bootstrap_fit(fit, replicates = 60, seed = 1)
  expect_identical(coef(resamples), coef(fit))
  draws <- resamples$estimates[names(coef(fit))]
  expect_gt(diff(range(draws$mu)), 6)
  draws$mu <- (draws$mu + pi) %% (2 * pi)
  expect_equal(vcov(resamples), cor(draws) * outer(resamples$se, resamples$se))
  table <- tidy(resamples, conf.int = TRUE, conf.level = 0.9)
  expect_equal(table$std.error, unname(resamples$se))
  expect_equal(table$conf.low, unname(confint(resamples, level = 0.9)[, 1]))
})

test_that("tests are tidied as broom tidies an htest", {
  goodness <- goodness_of_fit(wind_fit(), seed = 1)
  expect_identical(goodness$p.value, goodness$p_value)
  expect_identical(glance(goodness)$statistic, goodness$statistic)
  test <- independence_test(wind_fit())
  skip_if_not_installed("broom")
  expect_equal(as.list(tidy(test)), lapply(broom::tidy(structure(test, class = "htest")), unname))
})

test_that("as.list gives the public elements, and JSON keeps their names", {
  fit <- wind_fit()
  read <- jsonlite::fromJSON(jsonlite::toJSON(as.list(fit), auto_unbox = TRUE, digits = NA))
  expect_equal(unlist(read$coefficients), coef(fit))
  expect_equal(read$distribution$parameters$gamma, coef(fit)[["gamma"]])
  expect_identical(read[c("kind", "nobs", "sectors")], list(kind = "fit", nobs = 400L, sectors = compass))
  expect_false(any(c("engine", "input", "call") %in% names(read)))
  expect_identical(as.list(independence_test(fit))$kind, "independence")
  expect_output(str(fit), "loglik")
})

test_that("a fit passed as a column is told what to do", {
  fit <- wind_fit()
  error <- expect_refusal(compare_models(fit, fit), "direction is a fit.*AIC\\(fit1, fit2\\)")
  expect_no_match(conditionMessage(error), "missing")
  expect_refusal(fit_bwbwg(wind$from, fit), "x is a fit")
  expect_refusal(fit_bwbwg(speed ~ from, fit), "data is a fit")
})

test_that("citation names the paper", {
  expect_match(citation("bwbwg")[[1]]$title, "^On Modeling Cylindrical Data")
})
