# Two masts at the same hours, of which B reads 5% more, give or take a little.
masts <- local({
  rows <- transform(plain_sample(1000, 3), time = as.POSIXct("2020-01-01", tz = "UTC") + 3600 * 0:999)
  factor <- withr::with_seed(1, rlnorm(1000, log(1.05), 0.05))
  rbind(transform(rows, mast = "A"), transform(rows, mast = "B", speed = speed * factor))
})

test_that("stations are compared at the same times", {
  test <- homogeneity_test(speed ~ from, data = masts, by = mast, time = time)
  expect_equal(test$p_value, pchisq(test$statistic, test$df, lower.tail = FALSE))
  expect_lt(test$p.value, 1e-6)
  expect_identical(test$table$mast, c("A", "B"))
  expect_equal(test$table$mean, as.vector(tapply(masts$speed, masts$mast, mean)))
  expect_gt(test$table$mean_difference_lower[2], 0)
  expect_output(print(test), "2 groups share one law")
  expect_warning(few <- homogeneity_test(speed ~ from, masts, by = mast, time = time, block = 240), "too few blocks")
  expect_identical(few$p_value, NA_real_)
})

test_that("folds hold out the days in turn", {
  rows <- masts[masts$mast == "A", ]
  table <- compare_models(speed ~ from, data = rows, time = time, folds = 2, block = 24)
  parts <- split(rows, as.POSIXlt(rows$time)$yday %% 2)
  score <- function(seen, unseen) as.double(logLik(fit_bwbwg(speed ~ from, seen, epsilon = 1), newdata = unseen))
  expected <- (score(parts[[1]], parts[[2]]) + score(parts[[2]], parts[[1]])) / 1000
  expect_equal(table$held_out[table$model == "bwbwg(+1)"], expected, tolerance = 1e-6)
  expect_false(is.unsorted(-table$held_out))
})

test_that("groups take any model", {
  table <- fit_bwbwg_by(speed ~ from, data = masts, by = mast, model = "weissvm", keep_fits = TRUE)
  alone <- fit_cylindrical(speed ~ from, data = masts[masts$mast == "B", ], model = "weissvm")
  expect_equal(table$kappa[2], coef(alone)[["kappa"]])
  expect_equal(table$mean[2], moments_x(alone)$mean)
  expect_identical(table$most_frequent[2], modes(alone, units = "labels")[1])
  expect_equal(table$fit[[2]]$loglik, alone$loglik)
})

test_that("the groups' roses are drawn, observed or fitted", {
  test <- homogeneity_test(speed ~ from, data = masts, by = mast, time = time)
  marks <- plot_data(test, breaks = 4)
  strong <- sum(marks$value[marks$panel == "B" & marks$layer == "4 or more"])
  expect_equal(strong, mean(masts$speed[masts$mast == "B"] > 4))
  withr::local_pdf(NULL)
  expect_invisible(plot(test))
  expect_invisible(plot_roses(fit_bwbwg_by(speed ~ from, data = masts, by = mast, keep_fits = TRUE)))
  expect_refusal(plot_roses(masts), "keep_fits = TRUE")
  expect_identical(
    plot_data(wind_distribution(), "conditional_density", direction = 270, units = "degrees"),
    plot_data(wind_distribution(), "conditional_density", direction = 12)
  )
})
