# Real data, against fits by an independent brute-force program.

reference_case <- function(name) {
  expected <- jsonlite::read_json(shared_file("reference", "fits.json"))[[name]]
  if (name == "jfk") {
    rows <- read.csv(shared_file("data", "nyc_airports.csv"))
    input <- list(wind_speed ~ wind_dir, data = rows[rows$origin == "JFK", ], units = "degrees")
  } else {
    rows <- read.csv(shared_file("data", "beijing_dongsi.csv"))
    day <- substr(rows$time, 1, 10)
    spring <- day >= "2016-03-22" & day <= "2016-05-04" & as.integer(substr(rows$time, 12, 13)) %% 3 == 0
    input <- switch(name,
      dongsi_wind = list(WSPM ~ wd, data = rows),
      dongsi_spring = list(WSPM ~ wd, data = rows[spring, ]),
      dongsi_so2_peaks = list(peak ~ hour, data = daily_peaks(SO2 ~ time, rows, min_count = 18), units = "hours")
    )
  }
  list(expected = expected, run = function(fitter, ...) do.call(fitter, c(input, list(...))))
}

for (name in c("dongsi_wind", "dongsi_spring", "dongsi_so2_peaks", "jfk")) {
  test_that(paste("every model reaches the reference on", name), {
    case <- suppressWarnings(reference_case(name), classes = "bwbwg_data_warning")
    expected <- case$expected
    joint <- expect_silent(case$run(fit_bwbwg))
    expect_identical(c(nobs(joint), joint$m, joint$alpha), c(expected$n, expected$m, expected$joint$alpha))
    expect_within(joint$se / unlist(expected$joint$se[names(joint$se)]), 1, 0.01)
    for (model in c("joint", "regression")) {
      fitter <- if (model == "joint") fit_bwbwg else fit_bwbwg_regression
      fit <- case$run(fitter)
      expect_identical(fit$epsilon, expected[[model]]$epsilon)
      expect_within(fit$loglik, expected[[model]]$loglik, 1e-4)
      expect_within(coef(fit), expected[[model]][names(coef(fit))], 1e-3)
      for (epsilon in c("-1", "1")) {
        fixed <- case$run(fitter, epsilon = as.integer(epsilon))
        expect_within(fixed$loglik, expected[[model]]$loglik_by_epsilon[epsilon], 1e-4)
      }
    }
    expect_warning(test <- independence_test(fit), "serially correlated", class = "bwbwg_fit_warning")
    expect_within(test$statistic / 2, fit$loglik - expected$regression$loglik_at_d_0, 1e-4)
    table <- case$run(compare_models)
    for (model in names(expected$other_logliks)) {
      expect_within(case$run(fit_cylindrical, model = model)$loglik, expected$other_logliks[model], 0.005)
      expect_within(table$loglik[table$model == model], expected$other_logliks[model], 0.005)
    }
    for (count in names(expected$mixture_loglik_by_components)) {
      # The reference gives these to one decimal.
      mixture <- suppressWarnings(case$run(fit_bwbwg_mixture, components = as.integer(count)), "bwbwg_warning")
      expect_gt(mixture$loglik, expected$mixture_loglik_by_components[[count]] - 0.05)
    }
  })
}
