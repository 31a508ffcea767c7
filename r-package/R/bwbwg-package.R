#' Models for a direction in sectors paired with a positive magnitude
#'
#' Statistics for data such as wind direction and speed, or the hour and height of daily peaks.
#'
#' @section Where to start:
#' * A first analysis: `vignette("bwbwg")`.
#' * Fit: [fit_bwbwg()], [fit_bwbwg_regression()], [fit_bwbwg_mixture()], [fit_bwbwg_by()], [fit_cylindrical()].
#' * Choose and check: [compare_models()], [goodness_of_fit()], [independence_test()], [bootstrap()].
#' * Use: [predict.bwbwg_fit()], [plot.bwbwg_fit()], [sector_table()], [write_tab()].
#' * The distribution: [bwbwg()], [dbwbwg()], [pbwbwg_x()], [direction_pmf()], [simulation_study()].
#'
#' @section The Java engine:
#' The computing is done in a Java virtual machine (version 17 or newer) inside the R process. It starts at the first
#' call that needs it; results are plain data that print without it. Its heap may grow to a quarter of the machine's
#' memory, unless another package started Java first or `options(java.parameters = "-Xmx4g")` sets another limit.
#'
#' A running JVM does not survive a fork. [parallel::mclapply()] works until the JVM has started, and after that its
#' children get an error; [parallel::makeCluster()] always works. Long calls use every core (two where
#' `_R_CHECK_LIMIT_CORES_` is set), can be interrupted, and show their progress on a terminal.
#'
#' @section Conditions:
#' | Class | Raised when |
#' |---|---|
#' | `bwbwg_input_error` | an argument or a row cannot be used |
#' | `bwbwg_engine_error` | Java is missing, or the engine failed |
#' | `bwbwg_data_warning` | the rows look suspect, or many were left out |
#' | `bwbwg_boundary_warning` | an estimate on a boundary leaves others undetermined |
#' | `bwbwg_convergence_warning` | the search did not converge |
#' | `bwbwg_fit_warning` | a fit, or a result drawn from it, calls for care |
#'
#' The errors inherit from `bwbwg_error` and the warnings from `bwbwg_warning`.
#'
#' @references Dhakad and Jha, "On Modeling Cylindrical Data with a Discrete Circular Component and Its Environmental
#'   Applications".
#' @examples
#' tryCatch(fit_bwbwg(c(10, 270), c(3.5, 4.1), m = 16), bwbwg_input_error = conditionMessage)
#' @aliases bwbwg-package
#' @keywords internal
"_PACKAGE"

#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment
