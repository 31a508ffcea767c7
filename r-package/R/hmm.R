#' Find the regimes of a time series
#'
#' Fits a hidden Markov model whose states are BWBWG distributions, each with its own share of calms. The search needs
#' no start values. With `time` the rows may come in any order and have gaps; without it they are consecutive steps.
#' `weights` are refused, since a count of rows has no place in time.
#'
#' States are numbered from 1, in the order of their mean x. The fit's `distribution` is the stationary mixture, so
#' [sector_table()] and [energy_yield()] take it. Its residuals are one step ahead, and `simulate()` gives consecutive
#' rows, in which a calm has no direction and an x of 0.
#'
#' @inheritParams fit_bwbwg
#' @param states The number of regimes, from 1 to 12.
#' @param seed A whole number that governs the search. The default is fixed, so the same rows give the same fit.
#' @param fit A fit from `fit_bwbwg_hmm()`.
#' @param newdata A data frame of other rows, with the columns that the fit read. By default the fitted rows.
#' @return `fit_bwbwg_hmm()` gives a [bwbwg_fit] with three more elements. `states` is a table of each state's `share`
#'   of time, mean `duration` in steps, probability of a `calm`, parameters and `mean` x. `transitions` is the matrix of
#'   the probabilities of moving in one step, and `transitions_se` holds their standard errors.
#'
#'   `decode()` gives the likeliest path of states. `state_probabilities()` gives a data frame with a column for each
#'   state. Both follow the order of the rows given. A calm or missing row has a state too; only a row that has no place
#'   in time has `NA`.
#' @examples
#' set.seed(1)
#' sea <- bwbwg(m = 12, alpha = 3, epsilon = 1, q = 0.2, d = 0.3, mu = 0, beta = 0.4, gamma = 3)
#' gale <- bwbwg(m = 12, alpha = 9, epsilon = 1, q = 0.2, d = 0.5, mu = 1, beta = 0.1, gamma = 3)
#' wind <- do.call(rbind, lapply(rep(list(sea, gale), 10), rbwbwg, n = 24))
#' fit <- fit_bwbwg_hmm(x ~ direction, data = wind, m = 12, states = 2)
#' fit$states
#' fit$transitions
#' table(decode(fit))
#' head(state_probabilities(fit))
#' @export
fit_bwbwg_hmm <- with_input(function(states = 3, seed = NULL) {
  request <- list(model = "hmm", states = as_number(states, "states"), seed = as_number(seed, "seed"))
  input <- read_input(environment(), parent.frame())
  new_fit(call_with_rows("fit", request, input), input)
})

#' @rdname fit_bwbwg_hmm
#' @export
decode <- function(fit, newdata = NULL) {
  as.integer(nan_to_na(call_on_states("decode", fit, newdata, parent.frame())[["values"]]))
}

#' @rdname fit_bwbwg_hmm
#' @export
state_probabilities <- function(fit, newdata = NULL) {
  reply_table(call_on_states("state_probabilities", fit, newdata, parent.frame()), "table")
}

call_on_states <- function(op, fit, newdata, caller) {
  fit <- open_fit(fit, "fit")
  call_with_rows(op, fit$engine, if (is.null(newdata)) fit$input else read_new_rows(fit, newdata, caller))
}

complete_fit.bwbwg_hmm <- function(fit, reply) { # nolint: object_name_linter.
  for (name in c("transitions", "transitions_se")) {
    fit[[name]] <- `dimnames<-`(as.matrix(fit[[name]]), list(from = fit$states$state, to = fit$states$state))
  }
  fit
}
