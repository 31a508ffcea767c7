# Draws a panel on ordinary axes, and the marks that all panels share.

draw_flat_panel <- function(panel, ticks, layers, ramp, open) {
  line <- line_height()
  numbers <- max(graphics::strwidth(ticks$y$label, "inches", cex = graphics::par("cex.axis")), 0) / line
  open(line * c(if (identical(panel$x_label, "")) 1.8 else 3, numbers + 2.3, if (nzchar(panel$title)) 1.3 else 0.2, 1))
  graphics::plot.window(
    panel[["xlim"]] %||% c(panel$x_min, panel$x_max), panel[["ylim"]] %||% c(panel$y_min, panel$y_max),
    xaxs = "i", yaxs = "i"
  )
  for (layer in layers) {
    draw_layer(layer, function(x, y) list(x = x, y = y), 2L, ramp, ticks$color$at)
  }
  if (is.null(panel[["xlim"]]) || panel$sectors) thinned_axis(ticks$x) else graphics::axis(1L)
  if (is.null(panel[["ylim"]])) graphics::axis(2L, ticks$y$at, ticks$y$label) else graphics::axis(2L)
  graphics::title(xlab = panel$x_label, line = 1.8)
  cex <- fitting_size(panel$y_label, graphics::par("cex.lab"), 1.2 * graphics::par("pin")[2L])
  graphics::title(ylab = panel$y_label, line = numbers + 1, cex.lab = cex)
  graphics::mtext(panel$title, line = 0.2, cex = 0.9 * graphics::par("cex"))
  graphics::box(bty = if (graphics::par("bty") == "o") "l" else graphics::par("bty"))
}

# Thins the labels evenly where they do not all fit, which axis() would do unevenly.
thinned_axis <- function(ticks) {
  widths <- graphics::strwidth(paste0(ticks$label, "n"), cex = graphics::par("cex.axis"))
  fits <- function(step) {
    kept <- seq(1L, nrow(ticks), by = step)
    all(diff(ticks$at[kept]) >= (widths[kept][-1L] + widths[kept][-length(kept)]) / 2)
  }
  graphics::axis(1L, ticks$at, labels = FALSE)
  if (nrow(ticks) > 0L) {
    shown <- seq(1L, nrow(ticks), by = Find(fits, seq_len(nrow(ticks))))
    graphics::axis(1L, ticks$at[shown], ticks$label[shown], gap.axis = 0)
  }
}

# `place` turns a mark's x and y into coordinates, and a tile's sides along x are drawn through so many `corners`.
draw_layer <- function(layer, place, corners, ramp, levels) {
  marks <- layer$marks
  # R's line widths are in 1/96 inch, and its dot of size 1 is 5.4 points across.
  lwd <- layer$size * 96 / 72
  line <- function() graphics::lines(place(marks$x, marks$y), col = layer$fill, lwd = lwd, lty = 1L + layer$dashed)
  dots <- function(points) graphics::points(place(marks$x, marks$y), pch = 16L, cex = points / 5.4, col = layer$fill)
  switch(layer$geom,
    line = ,
    outline = line(),
    dotted_line = list(line(), dots(3.6)),
    dots = ,
    points = dots(1.1 * layer$size),
    labelled_dot = draw_labelled_dot(layer),
    error_bars = graphics::segments(marks$x, marks$ymin, y1 = marks$ymax, col = layer$fill, lwd = lwd),
    band = graphics::polygon(c(marks$x, rev(marks$x)), c(marks$ymin, rev(marks$ymax)), col = layer$fill, border = NA),
    tiles = draw_tiles(marks, place, corners, layer$fill, if (lwd > 0) "gray25" else NA, max(lwd, 0.1)),
    # A border of the tile's own colour closes the seams that anti-aliasing leaves.
    heat_map = draw_tiles(marks, place, corners, layer$fill, layer$fill, 0.4),
    contours = draw_contours(layer, ramp, levels)
  )
}

draw_tiles <- function(marks, place, corners, fill, border, lwd) {
  along <- seq(0, 1, length.out = corners)
  x <- outer(c(along, rev(along), NA), marks$xmax - marks$xmin) + rep(marks$xmin, each = 2L * corners + 1L)
  y <- rbind(marks$ymin, marks$ymax)[c(rep(1:2, each = corners), 1L), , drop = FALSE]
  graphics::polygon(place(as.vector(x), as.vector(y)), col = fill, border = border, lwd = lwd)
}

draw_contours <- function(layer, ramp, levels) {
  x <- unique(layer$marks$x)
  y <- unique(layer$marks$y)
  shades <- reply_matrix(layer$marks$shade, length(y))
  graphics::.filled.contour(x, y, shades, levels, ramp[1 + round(255 * (levels[-1L] - diff(levels) / 2))])
  graphics::contour(x, y, shades, levels = levels[-1L], add = TRUE, col = "gray30", lwd = 0.5, drawlabels = FALSE)
}

draw_labelled_dot <- function(layer) {
  spot <- layer$marks
  side <- if (spot$x > mean(graphics::par("usr")[1:2])) -1 else 1
  middle <- spot$x + side * graphics::strwidth(paste0(layer$name, "mm"), cex = 0.8) / 2
  plate_text(middle, spot$y, layer$name, 0.8)
  graphics::points(spot$x, spot$y, pch = 21L, bg = layer$fill, col = "white", cex = layer$size / 5, xpd = NA)
}

# Text on a pale plate, which stays legible on any ground.
plate_text <- function(x, y, labels, cex) {
  half_width <- 0.55 * graphics::strwidth(labels, cex = cex)
  half_height <- 0.7 * graphics::strheight(labels, cex = cex)
  pale <- grDevices::gray(1, 0.75)
  graphics::rect(x - half_width, y - half_height, x + half_width, y + half_height, col = pale, border = NA)
  graphics::text(x, y, labels, cex = cex)
}
