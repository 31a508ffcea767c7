#' Fit the BWBWG distribution
#'
#' Finds the global maximum of the joint likelihood of a direction in `m` sectors and a positive magnitude. It needs no
#' start values, and reports a maximum on a boundary (`q = 0`, `q = 1`, `d = 0`, `d = Inf`) as such.
#'
#' Sector 0 is north, or midnight, and sectors run clockwise. Rows that are missing, calm or of variable direction are
#' left out and counted. Where the meaning of a column is unclear, the error names the option that settles it.
#'
#' A `circular` object is read by its own units, zero and rotation. Results keep its units, but count clockwise from
#' north like all others; [predict()] and [simulate()] return `circular` objects that say so.
#'
#' @param direction The directions: sector indices from 0, compass labels, numbers in `units`, labels listed in
#'   `levels`, a `circular` object, or times of day (`POSIXct`, `difftime`, `hms`). A factor is read by its text. With
#'   `data`, the name of a column, quoted or not. Or a formula, `x ~ direction`, that gives both. The data may also come
#'   first, as in `wind |> fit_bwbwg(speed ~ direction)`.
#' @param x The magnitudes, as numbers or text; 0 is a calm. With `data`, the name of a column.
#' @param data A data frame, tibble, data.table or list that holds the columns.
#' @param m The number of sectors, from 3 to 1440. Indices need it; for labels, hours, and degrees on a lattice it is
#'   inferred.
#' @param units What numeric directions are: `"index"` (the default), `"degrees"`, `"radians"` or `"hours"`.
#' @param levels For labels other than compass points, all of them in order round the circle.
#' @param missing Numbers or texts that mark a missing value in either column, such as `c(999, -9999)`; or a list of
#'   those of each column, such as `list(direction = 999, x = 99.9)`.
#' @param weights How often each row occurred; fractions are allowed. A vector, or a column of `data` by its name,
#'   quoted or not.
#' @param calm Rows below this value are calms too, and the likelihood is conditioned on reaching it.
#' @param resolution The step to which `x` was rounded. Each row then stands for an interval.
#' @param x_upper For a frequency table, the upper end of each row's class, which may be `Inf`; `x` is the lower end.
#'   Given as `weights` is.
#' @param alpha,epsilon Fix the location (a sector index) or the sign (`1` or `-1`) instead of estimating it.
#' @param ... Must be empty. The arguments after it must be named in full.
#' @param x_units The units of `x`: `"m/s"`, `"knots"`, `"mph"`, `"km/h"`, `"cm/s"` or their usual spellings. Any other
#'   text is only a label. A vector of the package 'units' brings its own.
#' @param time Each row's time, as `POSIXct`, `Date`, text or whole step numbers. Rows are then put in time order, and
#'   absent steps count as gaps. Given as `weights` is.
#' @param series Separates stations or tracks, each with its own `time`. Given as `weights` is.
#' @param codes The direction column's own codes, numbers or texts, such as `list(calm = 0, variable = 990)`.
#' @param offset The centre of sector 0, in `units`.
#' @param subset The rows to use, as in [lm()]: a condition on the columns of `data`, or row numbers.
#' @param formula The formula `x ~ direction`, if it is given by name.
#' @return A [bwbwg_fit].
#' @seealso [compare_models()] and [goodness_of_fit()] to see whether the model suits the data.
#' @examples
#' truth <- bwbwg(
#'   m = 16, alpha = 7, epsilon = 1, q = 0.87, d = 0.82, mu = 2.39, beta = 0.3, gamma = 1.8
#' )
#' set.seed(1)
#' wind <- rbwbwg(400, truth)
#' fit <- fit_bwbwg(x ~ direction, data = wind, m = 16)
#' summary(fit)
#'
#' # Degrees, and speeds rounded to whole numbers.
#' fit_bwbwg(22.5 * wind$direction, round(wind$x), units = "degrees", resolution = 1)
#' @export
fit_bwbwg <- with_input(function(alpha = NULL, epsilon = NULL) {
  request <- list(model = "bwbwg", alpha = as_number(alpha, "alpha"), epsilon = as_number(epsilon, "epsilon"))
  fit_model(request, read_input(environment(), parent.frame()), quick = TRUE)
})

#' Regress a magnitude on its direction
#'
#' Fits the BWBWG law of `x` given the direction: a Weibull whose scale moves smoothly round the circle. How often each
#' direction occurs is not modelled.
#'
#' @inheritParams fit_bwbwg
#' @param epsilon Fix the sign (`1` or `-1`) instead of estimating it.
#' @return A [bwbwg_fit] with the parameters `d`, `mu`, `beta` and `gamma`.
#' @examples
#' set.seed(1)
#' truth <- bwbwg(
#'   m = 24, alpha = 0, epsilon = 1, q = 0.9, d = 0.6, mu = 3, beta = 0.03, gamma = 2
#' )
#' peaks <- rbwbwg(300, truth)
#' fit <- fit_bwbwg_regression(x ~ direction, data = peaks, units = "hours")
#' predict(fit, c(6, 12, 18))
#' plot(fit)
#' @export
fit_bwbwg_regression <- with_input(function(epsilon = NULL) {
  request <- list(model = "regression", epsilon = as_number(epsilon, "epsilon"))
  fit_model(request, read_input(environment(), parent.frame()), quick = TRUE)
})

#' Fit a mixture of BWBWG distributions
#'
#' For data that one BWBWG is too stiff for, such as years of wind. Each component has its own `alpha` and `epsilon`.
#'
#' @inheritParams fit_bwbwg
#' @param components The number of components, at most 12, or `"auto"` to choose it by BIC.
#' @param seed A whole number that governs the search. The default is fixed, so the same rows give the same fit.
#' @param fit A fit from `fit_bwbwg_mixture()`.
#' @return `fit_bwbwg_mixture()` gives a [bwbwg_fit] with two more tables: `components`, and `selection`, the BIC of
#'   each number of components tried. `component_probabilities()` gives a data frame with a column for each component
#'   and a row for each row of the data, `NA` where that was left out.
#' @examples
#' set.seed(1)
#' light <- bwbwg(m = 12, alpha = 2, epsilon = 1, q = 0.4, d = 0.3, mu = 1, beta = 0.5, gamma = 2)
#' strong <- bwbwg(m = 12, alpha = 8, epsilon = 1, q = 0.4, d = 0.3, mu = 1, beta = 0.1, gamma = 3)
#' wind <- rbind(rbwbwg(300, light), rbwbwg(300, strong))
#' fit <- fit_bwbwg_mixture(x ~ direction, data = wind, m = 12, components = 2)
#' fit$components
#' head(component_probabilities(fit))
#' @export
fit_bwbwg_mixture <- with_input(function(components = "auto", seed = NULL) {
  count <- as_number_or_auto(components, "components")
  request <- list(model = "mixture", components = if (is.numeric(count)) count, seed = as_number(seed, "seed"))
  fit_model(request, read_input(environment(), parent.frame()))
})

#' @rdname fit_bwbwg_mixture
#' @export
component_probabilities <- function(fit) {
  fit <- open_fit(fit, "fit")
  reply_table(call_with_rows("membership", fit$engine, fit$input), "table")
}

#' Fit a rival model
#'
#' Fits one of the models that BWBWG competes with. The result works wherever a BWBWG fit does.
#'
#' @inheritParams fit_bwbwg
#' @param model `"weissvm"` (Abe and Ley), `"ggssvm"` (its generalised gamma form) or `"jw"` (Johnson and Wehrly), each
#'   integrated over the sectors; or `"sector_weibull"`, a free frequency and Weibull in every sector.
#' @return A [bwbwg_fit].
#' @examples
#' set.seed(1)
#' truth <- bwbwg(m = 8, alpha = 3, epsilon = 1, q = 0.7, d = 0.8, mu = 2, beta = 0.3, gamma = 2)
#' wind <- rbwbwg(400, truth)
#' fit_cylindrical(x ~ direction, data = wind, m = 8, model = "weissvm")
#' @export
fit_cylindrical <- with_input(function(model = "weissvm") {
  request <- list(model = as_string(model, "model") %||% "", rival = 1)
  fit_model(request, read_input(environment(), parent.frame()))
})

# `quick` says that the model is fitted in a moment to exact values in few sectors.
fit_model <- function(request, input, quick = FALSE) {
  new_fit(call_with_summary("fit", request, input, long = !(quick && is_small(input))), input)
}

# Handing a job to another thread would add a fifth to a small fit, which is over before anyone could interrupt it.
is_small <- function(input) {
  options <- input$options
  angles <- any(c(options[["units"]], options[["circular.units"]]) %in% c("degrees", "radians"))
  # Angles may turn out to lie on a fine lattice.
  sectors <- max(options[["m"]] %||% if (angles) Inf, length(options[["levels"]]))
  sectors <= 72 && is.null(options[["resolution"]]) && is.null(input$columns$x_upper)
}

# The reply says what kind of result it is, and each of its tables becomes an element.
new_fit <- function(reply, input) {
  terms <- reply[["fit.names"]]
  covariance <- reply[["fit.covariance"]]
  fields <- list(
    model = reply[["fit.model"]],
    coefficients = `names<-`(nan_to_na(reply[["fit.estimates"]]), terms),
    se = `names<-`(nan_to_na(reply[["fit.se"]]), terms),
    vcov = matrix(nan_to_na(covariance), length(terms), length(terms), dimnames = list(terms, terms)),
    alpha = as_whole(reply[["fit.alpha"]]),
    epsilon = as_whole(reply[["fit.epsilon"]]),
    m = as.integer(reply[["fit.m"]]),
    nobs = as_whole(reply[["fit.nobs"]]),
    n_params = as.integer(reply[["fit.n_params"]]),
    loglik = reply[["fit.loglik"]],
    aic = reply[["fit.aic"]],
    bic = reply[["fit.bic"]],
    converged = reply[["fit.converged"]] == 1,
    boundary = as.character(reply[["fit.boundary"]]),
    dropped = dropped_counts(reply[["fit.dropped"]]),
    distribution = new_distribution(reply),
    components = NULL,
    selection = NULL,
    text = reply[["print"]],
    report = c(reply["summary"], entries(reply, "coefficients.")),
    engine = c(entries(reply, "fit."), entries(reply, "directions.")),
    input = input[names(input) != "call"],
    x_units = reply[["fit.x_units"]],
    likelihood = reply[["fit.likelihood"]],
    call = input[["call"]]
  )
  for (name in reply[["tables"]]) {
    fields[[name]] <- reply_table(reply, name)
  }
  classes <- c("bwbwg_fit", "bwbwg_result")
  kind <- reply[["result"]]
  if (kind == "fit") {
    return(new_result(fields, classes))
  }
  complete_fit(new_result(fields, c(paste0("bwbwg_", kind), classes)), reply)
}

# A kind of fit that has elements other than tables adds them in a method of its own.
complete_fit <- function(fit, reply) {
  UseMethod("complete_fit")
}

complete_fit.default <- function(fit, reply) {
  fit
}

dropped_counts <- function(counts) {
  `names<-`(as_whole(counts), c("missing", "calm", "variable"))
}

open_fit <- function(object, name = "object") {
  open_result(object, "bwbwg_fit", name)
}
