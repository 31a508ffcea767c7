# Forty days, by turns of sea breeze with calms and of gale, with gaps, and shuffled.
record <- local({
  set.seed(1)
  sea <- bwbwg(m = 12, alpha = 3, epsilon = 1, q = 0.2, d = 0.5, mu = 0.5, beta = 0.4, gamma = 3)
  gale <- bwbwg(m = 12, alpha = 9, epsilon = 1, q = 0.2, d = 0.5, mu = 1, beta = 0.1, gamma = 3)
  rows <- do.call(rbind, lapply(rep(list(sea, gale), 20), rbwbwg, n = 24))
  rows$truth <- rep(1:2, each = 24, times = 20)
  rows$stamp <- as.POSIXct("2024-05-01", tz = "Europe/Oslo") + 3600 * seq_len(960)
  rows$x[seq(6, 960, 48)] <- 0
  rows$x[seq(37, 960, 48)] <- NA
  rows[sample(setdiff(seq_len(960), 105:114)), ]
})
regimes <- fit_bwbwg_hmm(x ~ direction, data = record, time = stamp, m = 12, states = 2)

test_that("a hidden Markov fit has states and a matrix of transitions", {
  expect_equal(regimes$states$alpha, c(3, 9))
  expect_equal(regimes$states$duration, c(24, 24), tolerance = 0.06)
  expect_equal(drop(regimes$states$share %*% regimes$transitions), regimes$states$share, ignore_attr = TRUE)
  expect_identical(regimes$transitions[1, 2], coef(regimes)[["transition_1_2"]])
  expect_identical(regimes$transitions_se[2, 1], regimes$se[["transition_2_1"]])
  expect_output(print(regimes), "steps of 1 hour")
})

test_that("states follow the order of the rows given", {
  expect_type(decode(regimes), "integer")
  expect_gt(mean(decode(regimes) == record$truth), 0.995)
  expect_gt(mean((state_probabilities(regimes)$state_2 > 0.5) == (record$truth == 2)), 0.995)
  expect_identical(is.na(residuals(regimes)), is.na(record$x) | record$x == 0)
  week <- record[record$stamp < min(record$stamp) + 7 * 86400, ]
  expect_gt(mean(decode(regimes, week) == week$truth), 0.98)
})

test_that("it is a full fit", {
  expect_equal(as.numeric(logLik(regimes, newdata = record)), regimes$loglik)
  expect_equal(tail(sector_table(regimes)$mean, 1), mean(record$x, na.rm = TRUE), tolerance = 0.03)
  expect_identical(decode(unserialize(serialize(regimes, NULL))), decode(regimes))
  x <- simulate(regimes, n = 5000, seed = 1)$x
  expect_gt(cor(x[-1], x[-5000]), 0.5)
})

test_that("what has no order in time is refused", {
  expect_error(fit_bwbwg_hmm(x ~ direction, data = record, weights = truth, m = 12), "weights cannot be used")
  expect_error(bootstrap(regimes), "independent")
  expect_error(decode(fit_bwbwg(x ~ direction, data = record, m = 12)), "has no states")
})
