# What the plots share. A `figure` is the engine's reply, and a `style` the user's titles, limits and colours.

fitted_colour <- "#0072B2"

observed_colour <- "#D55E00"

# Okabe and Ito's colours, which readers with a colour vision deficiency can tell apart.
series_colours <- function(count, style) {
  distinct <- c(fitted_colour, observed_colour, "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
  rep_len(style$col %||% if (count <= length(distinct)) distinct else grDevices::hcl.colors(count, "Dark 3"), count)
}

ramp_colours <- function(count, style, lightest = "#FFFFFF") {
  stops <- style$col %||% c(lightest, "#C7E9B4", "#7FCDBB", "#41B6C4", "#1D91C0", "#225EA8", "#253494")
  grDevices::colorRampPalette(if (length(stops) == 1L) c("white", stops) else stops, space = "Lab")(count)
}

sector_count <- function(figure) {
  length(figure[["directions.names"]])
}

# Opens a flat plot. With `figure`, the horizontal axis is its sectors. `headroom` keeps a strip free for a key.
open_flat <- function(style, xlim, ylim, xlab, ylab, figure = NULL, headroom = 0L, ...) {
  graphics::plot.new()
  strip <- min(0.4, 1.2 * headroom * graphics::par("csi") / graphics::par("pin")[2L])
  ylim[2L] <- ylim[1L] + diff(ylim) / (1 - strip)
  graphics::plot.window(style$xlim %||% xlim, style$ylim %||% ylim, ...)
  if (is.null(figure)) {
    graphics::axis(1L)
  } else {
    sector_axis(figure)
  }
  ticks <- graphics::axTicks(2L)
  numbers <- format(ticks, trim = TRUE)
  # Long numbers shrink to leave the axis's label its room. Widths are in lines of the margin.
  room <- max(graphics::par("mar")[2L] - 1.9, 1)
  widest <- max(graphics::strwidth(numbers, "inches", cex = graphics::par("cex.axis"))) / graphics::par("csi")
  graphics::axis(2L, ticks, numbers, cex.axis = graphics::par("cex.axis") * min(1, room / widest))
  graphics::title(main = style$main, xlab = style$xlab %||% xlab)
  graphics::title(ylab = style$ylab %||% ylab, line = min(max(widest + 1.2, 2.2), room + 0.9))
  graphics::box()
}

# Thins the labels evenly where they do not all fit, which axis() would do unevenly.
sector_axis <- function(figure) {
  ticks <- figure[["ticks"]]
  labels <- figure[["directions.names"]][ticks + 1]
  widths <- graphics::strwidth(paste0(labels, "n"), cex = graphics::par("cex.axis"))
  fits <- function(step) {
    kept <- seq(1L, length(ticks), by = step)
    all(diff(ticks[kept]) >= (widths[kept][-1L] + widths[kept][-length(kept)]) / 2)
  }
  shown <- seq(1L, length(ticks), by = Find(fits, seq_along(ticks)))
  graphics::axis(1L, ticks, labels = FALSE)
  graphics::axis(1L, ticks[shown], labels[shown], gap.axis = 0)
}

sector_limits <- function(figure) {
  c(-0.5, sector_count(figure) - 0.5)
}

# A key along the top of the plot, shrunk to its width.
top_key <- function(labels, ...) {
  key <- function(cex, plot) {
    widths <- graphics::strwidth(paste0(labels, "m"), cex = cex)
    graphics::legend(
      "top",
      legend = labels, ncol = min(length(labels), key_columns), bty = "n", cex = cex, seg.len = 1.5, x.intersp = 0.6,
      text.width = if (length(labels) <= key_columns && getRversion() >= "4.2") widths, plot = plot, ...
    )
  }
  key(0.85 * min(1, 0.97 * diff(graphics::par("usr")[1:2]) / key(0.85, FALSE)$rect$w), TRUE)
}

key_columns <- 4L

key_rows <- function(count) {
  ceiling(count / key_columns)
}

data_points <- function(x, y) {
  crowd <- min(1, sqrt(200 / max(length(x), 1L)))
  graphics::points(x, y, pch = 16L, cex = 0.25 + 0.25 * crowd, col = grDevices::gray(0.1, 0.12 + 0.5 * crowd))
}

# Returns the margins to restore.
widen_right_margin <- function(lines) {
  margins <- graphics::par("mar")
  graphics::par(mar = replace(margins, 4L, max(margins[4L], lines)))
}

# Evenly spaced `colours` for values from 0 to `top`, beside the plot: from `left` and over the span `heights`.
colour_bar <- function(colours, top, label, left, heights) {
  line <- graphics::xinch(graphics::par("csi"))
  right <- left + 0.8 * line
  steps <- seq(heights[1L], heights[2L], length.out = length(colours) + 1L)
  graphics::rect(left, steps[-length(steps)], right, steps[-1L], col = colours, border = colours, lwd = 0.3, xpd = NA)
  graphics::rect(left, heights[1L], right, heights[2L], lwd = 0.7, xpd = NA)
  ticks <- Filter(function(tick) tick <= top, pretty(c(0, top)))
  at <- heights[1L] + diff(heights) * ticks / top
  graphics::segments(right, at, right + 0.2 * line, at, lwd = 0.7, xpd = NA)
  graphics::text(right + 0.4 * line, at, format(ticks), adj = 0, cex = 0.8, xpd = NA)
  above <- heights[2L] + graphics::yinch(0.5 * graphics::par("csi"))
  graphics::text(left, above, label, adj = c(0, 0), cex = 0.85, xpd = NA)
}
