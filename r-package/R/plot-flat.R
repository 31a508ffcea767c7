# The plots on ordinary axes.

draw_density <- function(figure, style) {
  previous <- widen_right_margin(5.5)
  on.exit(graphics::par(previous))
  edges <- figure[["edges"]]
  density <- reply_matrix(figure[["density"]], length(edges) - 1L)
  peak <- max(density[is.finite(density)])
  colours <- ramp_colours(128L, style)
  open_flat(style, sector_limits(figure), range(edges), style$direction, style$x, figure, xaxs = "i", yaxs = "i")
  shades <- colours[pmin(floor(density / peak * length(colours)) + 1, length(colours))]
  graphics::rect(
    row(density) - 1.5, edges[col(density)], row(density) - 0.5, edges[col(density) + 1L],
    col = shades, border = shades, lwd = 0.4
  )
  flat_points(figure)
  graphics::box()
  limits <- graphics::par("usr")
  colour_bar(colours, peak, "Density", limits[2L] + graphics::xinch(0.8 * graphics::par("csi")), limits[3:4])
}

flat_points <- function(figure) {
  data_points((figure[["points.direction"]] + 0.5) %% sector_count(figure) - 0.5, figure[["points.x"]])
}

draw_regression <- function(figure, style) {
  m <- sector_count(figure)
  colour <- series_colours(1L, style)
  bands <- grDevices::adjustcolor(colour, 0.4)
  bands[2L] <- grDevices::adjustcolor(colour, 0.14)
  # A few far rows should not flatten the curve.
  highest <- if (length(figure[["points.x"]]) > 0L) stats::quantile(figure[["points.x"]], 0.995, names = FALSE)
  ylim <- range(0, figure[["upper"]], figure[["observed"]], highest, finite = TRUE)
  open_flat(style, sector_limits(figure), ylim, style$direction, style$x, figure, 1L, xaxs = "i")
  # One sector more at each end closes the circle.
  around <- function(name) figure[[name]][c(m, seq_len(m), 1L)]
  band <- function(lower, upper, fill) {
    # A sector without an interval pinches the band, which NA would tear apart.
    limits <- c(around(lower), rev(around(upper)))
    limits[is.na(limits)] <- c(around("mean"), rev(around("mean")))[is.na(limits)]
    graphics::polygon(c(-1:m, m:-1), pmin(limits, 100 * graphics::par("usr")[4L]), col = fill, border = NA)
  }
  band("lower", "upper", bands[2L])
  confident <- any(is.finite(figure[["mean_lower"]]))
  if (confident) {
    band("mean_lower", "mean_upper", bands[1L])
  }
  figure[["points.x"]][figure[["points.x"]] > max(style$ylim %||% ylim)] <- NA
  flat_points(figure)
  graphics::lines(-1:m, around("mean"), col = colour, lwd = 2)
  observed_marks(figure)
  shown <- c(TRUE, confident, TRUE, !is.null(figure[["observed"]]))
  top_key(
    c("Fitted mean", "Confidence", "Prediction", "Observed mean")[shown],
    col = c(colour, bands, "white")[shown], lty = c(1L, 0L, 0L, 0L)[shown], lwd = 2, pch = c(NA, 15L, 15L, 21L)[shown],
    pt.cex = c(1, 2, 2, 1.2)[shown], pt.bg = observed_colour, pt.lwd = 0.7
  )
}

observed_marks <- function(figure) {
  observed <- figure[["observed"]]
  graphics::points(
    seq_along(observed) - 1, observed,
    pch = 21L, bg = observed_colour, col = "white", lwd = 0.7, cex = 1.2 * mark_size(figure)
  )
}

mark_size <- function(figure) {
  min(1, sqrt(36 / sector_count(figure)))
}

draw_conditional_pmf <- function(figure, style) {
  sectors <- seq_len(sector_count(figure)) - 1
  values <- reply_matrix(figure[["values"]], length(sectors))
  colours <- series_colours(nrow(values), style)
  marks <- rep_len(c(16L, 17L, 15L, 18L), nrow(values))
  open_flat(
    style, sector_limits(figure), range(0, values, finite = TRUE), style$direction, "Probability", figure,
    key_rows(nrow(values))
  )
  graphics::matlines(
    sectors, t(values),
    type = "o", lty = 1L, lwd = 1.5, pch = marks, cex = mark_size(figure), col = colours
  )
  top_key(figure[["series"]], col = colours, lwd = 1.5, pch = marks)
}

draw_conditional_density <- function(figure, style) {
  grid <- figure[["grid"]]
  values <- reply_matrix(figure[["values"]], length(grid))
  colours <- series_colours(nrow(values), style)
  dashes <- rep_len(c(1L, 5L, 4L, 2L), nrow(values))
  ylim <- range(0, values, finite = TRUE)
  open_flat(style, range(0, grid), ylim, style$x, "Density", headroom = key_rows(nrow(values)))
  graphics::matlines(grid, t(values), lty = dashes, lwd = 2, col = colours)
  top_key(figure[["series"]], col = colours, lwd = 2, lty = dashes)
}

draw_correlation <- function(figure, style) {
  d <- figure[["d"]]
  gamma <- figure[["gamma"]]
  values <- reply_matrix(figure[["values"]], length(gamma))
  levels <- pretty(range(0, values, finite = TRUE), 10L)
  open_flat(style, range(d), range(gamma), quote(italic(d)), quote(gamma), xaxs = "i", yaxs = "i")
  # The darkest shades are left out, so that the contours' labels stay legible.
  graphics::.filled.contour(d, gamma, values, levels, ramp_colours(ceiling(1.4 * length(levels)), style))
  graphics::contour(d, gamma, values, levels = levels[-1L], add = TRUE, col = "gray10", labcex = 0.75, vfont = NULL)
  graphics::box()
  point <- figure[["point"]]
  graphics::points(
    min(point[1L], max(d)), point[2L],
    pch = 21L, bg = observed_colour, col = "white", cex = 1.6, xpd = NA
  )
}

draw_qq <- function(figure, style) {
  theoretical <- figure[["theoretical"]]
  observed <- figure[["observed"]]
  limits <- range(theoretical, observed, finite = TRUE)
  open_flat(style, range(theoretical), limits, "Normal quantile", "Quantile residual")
  graphics::abline(0, 1, col = "gray40", lty = 2L)
  graphics::points(theoretical, observed, pch = 16L, cex = 0.6, col = series_colours(1L, style))
}

draw_frequency <- function(figure, style) {
  observed <- figure[["observed"]]
  open_by_sector(figure, style, "Share of rows")
  if (!is.null(observed)) {
    graphics::rect(seq_along(observed) - 1.42, 0, seq_along(observed) - 0.58, observed, col = "gray80", border = NA)
  }
  fitted_line(figure, style, 15L, "gray80", 2)
}

draw_mean <- function(figure, style) {
  open_by_sector(figure, style, paste("Mean of", style$x))
  fitted_line(figure, style, 16L, observed_colour, 1.1)
  observed_marks(figure)
}

open_by_sector <- function(figure, style, ylab) {
  ylim <- range(0, figure[["fitted"]], figure[["observed"]], finite = TRUE)
  open_flat(style, sector_limits(figure), ylim, style$direction, ylab, figure, 1L)
}

# The last three arguments say how the key shows what was observed.
fitted_line <- function(figure, style, mark, mark_colour, mark_scale) {
  fitted <- figure[["fitted"]]
  colour <- series_colours(1L, style)
  graphics::lines(
    seq_along(fitted) - 1, fitted,
    type = "o", pch = 16L, cex = 0.7 * mark_size(figure), col = colour, lwd = 2
  )
  if (!is.null(figure[["observed"]])) {
    top_key(
      c("Fitted", "Observed"),
      col = c(colour, mark_colour), lty = c(1L, 0L), lwd = 2, pch = c(16L, mark), pt.cex = c(0.7, mark_scale)
    )
  }
}
