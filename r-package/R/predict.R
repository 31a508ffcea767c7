#' Predictions, residuals and simulated data
#'
#' @param object A [bwbwg_fit].
#' @param direction Directions, coded as the data were; every sector if absent.
#' @param level The level of both intervals.
#' @param newdata Instead of `direction`, a data frame with the column that the fit took its directions from, or with
#'   one called `direction`.
#' @param nsim The number of data sets to simulate.
#' @param seed As in [stats::simulate()]: `NULL` goes on with R's generator, and a number seeds it for this call.
#' @param n The rows in each data set; by default `nobs(object)`.
#' @param ... Must be empty.
#' @return `predict()` gives a data frame with a row for each direction: `direction`, the `mean` and `variance` of `x`
#'   there, the mean's confidence interval (`mean_lower`, `mean_upper`) and a prediction interval (`lower`, `upper`).
#'
#'   `residuals()` gives a quantile residual for each row of the data, `NA` where it was left out. Under the model they
#'   are standard normal.
#'
#'   `simulate()` gives a data frame of `nsim` times `n` rows: `direction`, coded as the data were, `x`, and
#'   `sim`, the number of the data set. Without `n`, a regression keeps the directions of the rows it used. The draws
#'   are neither rounded nor cut off at `calm`.
#' @examples
#' set.seed(1)
#' truth <- bwbwg(m = 4, alpha = 3, epsilon = 1, q = 0.7, d = 0.8, mu = 2, beta = 0.3, gamma = 2)
#' wind <- rbwbwg(400, truth)
#' wind$from <- c("N", "E", "S", "W")[wind$direction + 1]
#' fit <- fit_bwbwg(x ~ from, data = wind)
#' predict(fit, c("N", "W"))
#' predict(fit, newdata = data.frame(from = "S"), level = 0.8)
#' summary(residuals(fit))
#' head(simulate(fit, seed = 1))
#' @importFrom stats predict
#' @export
predict.bwbwg_fit <- function(object, direction = NULL, level = 0.95, newdata = NULL, ...) {
  refuse_dots(...)
  fit <- open_fit(object)
  request <- c(fit$engine, list(level = as_number(level, "level")))
  if (!is.null(newdata)) {
    if (!is.null(direction)) {
      stop_input("Give direction or newdata, not both.")
    }
    direction <- newdata
  } else if (missing(direction)) {
    return(prediction_table(call_engine("predict", c(request, list(all = 1)), long = TRUE), fit))
  }
  if (is.data.frame(direction) || (is.list(direction) && !is.object(direction) && !is.null(names(direction)))) {
    direction <- newdata_column(direction, fit$input$terms[[1L]], "direction", parent.frame())
  }
  column <- new_directions(direction, fit)
  prediction_table(call_engine("predict", c(request, column$entries), column$values, long = TRUE), fit)
}

prediction_table <- function(reply, fit) {
  restore_columns(reply_table(reply, "table"), fit)
}

#' @rdname predict.bwbwg_fit
#' @importFrom stats residuals
#' @export
residuals.bwbwg_fit <- function(object, ...) {
  refuse_dots(...)
  fit <- open_fit(object)
  nan_to_na(call_with_rows("residuals", fit$engine, fit$input)[["values"]])
}

#' @rdname predict.bwbwg_fit
#' @importFrom stats simulate
#' @export
simulate.bwbwg_fit <- function(object, nsim = 1, seed = NULL, n = NULL, ...) {
  refuse_dots(...)
  fit <- open_fit(object)
  request <- c(fit$engine, list(nsim = as_count(nsim, "nsim"), n = if (!is.null(n)) as_count(n, "n")))
  with_simulation_seed(seed, {
    request$seed <- as_seed(NULL)
    reply <- if (fit$likelihood == "conditional") {
      call_with_rows("simulate", request, fit$input)
    } else {
      call_engine("simulate", request, long = TRUE)
    }
    restore_columns(reply_table(reply, "table"), fit)
  })
}

# Evaluates `draws` as stats::simulate() asks: a seed holds for this call alone, and the result records it.
with_simulation_seed <- function(seed, draws) {
  if (!exists(".Random.seed", globalenv(), inherits = FALSE)) {
    stats::runif(1L)
  }
  state <- get(".Random.seed", globalenv())
  if (!is.null(seed)) {
    on.exit(assign(".Random.seed", state, globalenv())) # nolint: object_name_linter. R's own name.
    set.seed(as_number(seed, "seed"))
  }
  structure(draws, seed = if (is.null(seed)) state else structure(seed, kind = as.list(RNGkind())))
}
