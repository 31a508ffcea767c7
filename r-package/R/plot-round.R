# Draws a round panel as a disc of radius 1, with directions running clockwise from the top.

draw_round_panel <- function(panel, ticks, layers, ramp, open) {
  line <- line_height()
  labelled <- !identical(panel$y_label, "")
  open(line * c(if (labelled) 1.3 else 0, 0, if (nzchar(panel$title)) 1.2 else 0, 0))
  size <- graphics::par("pin")
  cex <- fitting_size(ticks$x$label, min(0.8, min(size) / (11 * line)), 0.2 * size[1L])
  rim <- c(max(graphics::strwidth(ticks$x$label, "inches", cex = cex)), cex * line) + 0.5 * line
  radius <- max(min(size / 2 - rim), min(size) / 4)
  graphics::plot.window(c(-1, 1) * size[1L] / 2 / radius, c(-1, 1) * size[2L] / 2 / radius, xaxs = "i", yaxs = "i")
  place <- function(x, y) on_disc(panel, x, pmin(1, radius_of(panel, y)))
  for (layer in layers) {
    if (layer$geom == "points") {
      layer$marks <- layer$marks[layer$marks$y <= panel$y_max, ]
    }
    draw_layer(layer, place, max(2L, ceiling(180 / (panel$x_max - panel$x_min))), ramp, ticks$color$at)
  }
  rings <- ticks$y[ticks$y$at > panel$y_min & ticks$y$at < 0.97 * panel$y_max, ]
  draw_round_grid(panel, ticks$x, radius_of(panel, rings$at), cex)
  label_rings(panel, rings, 0.85 * cex)
  reach <- 1 + rim[2L] / radius
  graphics::text(0, reach, panel$title, pos = 3L, offset = 0.2, cex = 0.9, xpd = NA)
  if (labelled) {
    label <- if (is.expression(panel$y_label)) panel$y_label[[1L]] else panel$y_label
    graphics::text(0, -reach, bquote("radius:" ~ .(label)), pos = 1L, offset = 0.2, cex = 0.85, xpd = NA)
  }
}

radius_of <- function(panel, y) {
  panel$hole + (1 - panel$hole) * (y - panel$y_min) / (panel$y_max - panel$y_min)
}

on_disc <- function(panel, x, radius) {
  turns <- (x + panel$turn) / (panel$x_max - panel$x_min)
  list(x = radius * sinpi(2 * turns), y = radius * cospi(2 * turns))
}

draw_round_grid <- function(panel, ticks, rings, cex) {
  faint <- grDevices::gray(0.3, 0.25)
  around <- seq(panel$x_min, panel$x_max, length.out = 361L)
  for (radius in c(panel$hole, rings, 1)) {
    graphics::lines(on_disc(panel, around, radius), col = if (radius < 1) faint else "gray50", lwd = 0.7)
  }
  ends <- on_disc(panel, ticks$at, 1)
  graphics::segments(panel$hole * ends$x, panel$hole * ends$y, ends$x, ends$y, col = faint, lwd = 0.5)
  spots <- on_disc(panel, ticks$at, 1 + graphics::xinch(0.3 * line_height()))
  for (i in seq_len(nrow(ticks))) {
    # Each label grows away from the rim, however long it is.
    anchor <- 0.5 - c(max(-0.5, min(0.5, 1.3 * ends$x[i])), 0.5 * ends$y[i])
    graphics::text(spots$x[i], spots$y[i], ticks$label[i], adj = anchor, cex = cex, xpd = NA)
  }
}

# Where the labels would overlap, every other one is left out.
label_rings <- function(panel, rings, cex) {
  if (nrow(rings) == 0L) {
    return()
  }
  spots <- on_disc(panel, panel$ring_labels, radius_of(panel, rings$at))
  width <- 1.1 * max(graphics::strwidth(rings$label, cex = cex))
  if (any(abs(diff(spots$x)) < width & abs(diff(spots$y)) < 1.4 * graphics::strheight("0", cex = cex))) {
    return(label_rings(panel, rings[seq(2L, nrow(rings), by = 2L), ], cex))
  }
  plate_text(spots$x, spots$y, rings$label, cex)
}
