# The model written out plainly, so that expected values and test data owe nothing to the engine.

wind_parameters <- list(m = 16, alpha = 7, epsilon = 1, q = 0.873, d = 0.823, mu = 2.392, beta = 0.298, gamma = 1.781)

compass <- c("N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW")

# Each sector's probability and Weibull scale.
plain_sectors <- function(p = wind_parameters) {
  zeta <- (seq_len(p$m) - 1 - p$alpha) %% p$m
  h <- (1 - tanh(p$d) * cos(p$mu - 2 * pi * zeta / p$m))^p$epsilon
  weight <- (p$q^zeta + p$q^(p$m - zeta)) / h
  data.frame(probability = weight / sum(weight), scale = 1 / (p$beta * h^(1 / p$gamma)))
}

plain_density <- function(k, x, p = wind_parameters) {
  sectors <- plain_sectors(p)[k + 1, ]
  sectors$probability * dweibull(x, p$gamma, sectors$scale)
}

plain_sample <- function(n, seed = 1, p = wind_parameters) {
  withr::local_seed(seed)
  sectors <- plain_sectors(p)
  k <- sample.int(p$m, n, replace = TRUE, prob = sectors$probability) - 1L
  data.frame(k = k, speed = rweibull(n, p$gamma, sectors$scale[k + 1]), from = compass[k + 1])
}

fitted_parameters <- function(fit) {
  c(list(m = fit$m, alpha = fit$alpha, epsilon = fit$epsilon), as.list(coef(fit)))
}

wind <- plain_sample(400)

two_winds <- rbind(
  plain_sample(300, p = modifyList(wind_parameters, list(alpha = 2, q = 0.4, d = 0.2, beta = 1))),
  plain_sample(300, 2, modifyList(wind_parameters, list(alpha = 10, q = 0.4, d = 0.2, beta = 0.1)))
)

wind_distribution <- function() {
  do.call(bwbwg, wind_parameters)
}

wind_fit <- function() {
  fit_bwbwg(speed ~ from, data = wind)
}

expect_same_fit <- function(fit, expected = wind_fit()) {
  compared <- c("m", "nobs", "alpha", "epsilon", "coefficients", "loglik")
  testthat::expect_equal(unclass(fit)[compared], unclass(expected)[compared], tolerance = 1e-6)
}

expect_refusal <- function(code, pattern) {
  testthat::expect_error(code, pattern, class = "bwbwg_input_error")
}
