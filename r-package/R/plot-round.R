# The round plots. Sector k stands at the angle 2 pi k / m, clockwise from the top, on a disc of radius 1.

draw_polar <- function(figure, style) {
  previous <- round_margins(5.5)
  on.exit(graphics::par(previous))
  m <- sector_count(figure)
  edges <- figure[["edges"]]
  top <- edges[length(edges)]
  density <- figure[["density"]]
  peak <- max(density[is.finite(density)])
  colours <- ramp_colours(128L, style)
  reach <- open_round(figure, style, 1L)
  shades <- colours[pmin(floor(density / peak * length(colours)) + 1, length(colours))]
  inner <- rep(edges[-length(edges)] / top, m)
  sectors <- rep(seq_len(m) - 1, each = length(edges) - 1L)
  wedges(sectors, 0.5, inner, rep(edges[-1L] / top, m), m, 0, shades, shades, 0.4)
  rings <- ring_values(top)
  round_grid(figure, rings / top, 0)
  inside <- which(figure[["points.x"]] <= top)
  spot <- on_disc(figure[["points.direction"]][inside], figure[["points.x"]][inside] / top, m)
  data_points(spot$x, spot$y)
  ring_labels(rings / top, format(rings, trim = TRUE), rowSums(reply_matrix(density, length(edges) - 1L)), 0)
  colour_bar(colours, peak, "Density", reach + graphics::xinch(0.6 * graphics::par("csi")), c(-0.7, 0.7))
  graphics::text(0, -reach, bquote("Radius:" ~ .(as_label(style$ylab %||% style$x))), pos = 1L, cex = 0.85, xpd = NA)
}

draw_rose <- function(figure, style) {
  previous <- round_margins(1)
  on.exit(graphics::par(previous))
  m <- sector_count(figure)
  classes <- figure[["classes"]]
  roses <- Filter(Negate(is.null), list(Observed = figure[["observed"]], Fitted = figure[["fitted"]]))
  roses <- lapply(roses, reply_matrix, length(classes))
  totals <- vapply(roses, rowSums, double(m))
  top <- 1.04 * max(totals)
  rings <- ring_values(100 * top)
  colours <- ramp_colours(length(classes), style, "#FFFFCC")
  reach <- open_round(figure, style, length(roses), 3 + key_rows(length(classes) / 2))
  for (i in seq_along(roses)) {
    centre <- (2 * i - 1 - length(roses)) * reach
    outer <- roses[[i]] %*% upper.tri(diag(length(classes)), diag = TRUE) / top
    round_grid(figure, rings / 100 / top, centre)
    wedges(
      row(outer) - 1, 0.44, outer - roses[[i]] / top, outer, m, centre, colours[col(outer)],
      if (m <= 72L) "gray25" else NA, 0.4
    )
    ring_labels(rings / 100 / top, paste0(format(rings, trim = TRUE), "%"), rowSums(totals), centre)
    if (length(roses) > 1L) {
      graphics::text(centre, reach, names(roses)[i], pos = 3L, offset = 0.2, xpd = NA)
    }
  }
  key <- function(cex, plot) {
    graphics::legend(
      0, -reach, classes,
      fill = colours, border = "gray25", title = style$ylab %||% style$x, ncol = min(length(classes), 2L * key_columns),
      xjust = 0.5, bty = "n", cex = cex, x.intersp = 0.5, xpd = NA, plot = plot
    )
  }
  key(0.85 * min(1, diff(graphics::par("usr")[1:2]) / key(0.85, FALSE)$rect$w), TRUE)
}

round_margins <- function(right) {
  graphics::par(mar = c(0.3, 0.5, 0.3, right))
}

# Makes room for `count` discs side by side, with a title above and `below` lines of text under them. Returns how far
# a disc and its labels reach from its centre.
open_round <- function(figure, style, count, below = 1.5) {
  graphics::plot.new()
  line <- graphics::par("csi")
  size <- graphics::par("pin")
  above <- if (count > 1L) 3.5 else 2.5
  labels <- figure[["directions.names"]][figure[["ticks"]] + 1]
  rim <- max(graphics::strwidth(labels, "inches", cex = 0.85), 0.8 * line) + 0.5 * line
  half <- min(size[1L] / count, size[2L] - (above + below) * line) / 2
  radius <- max(half - rim, half / 2)
  graphics::plot.window(
    c(-1, 1) * size[1L] / 2 / radius, (c(-1, 1) * size[2L] + (above - below) * line) / 2 / radius,
    xaxs = "i", yaxs = "i"
  )
  graphics::text(
    0, (half + (above - 1.3) * line) / radius, style$main,
    cex = graphics::par("cex.main"), font = graphics::par("font.main"), col = graphics::par("col.main"), xpd = NA
  )
  half / radius
}

on_disc <- function(sector, radius, m, centre = 0) {
  list(x = centre + radius * sinpi(2 * sector / m), y = radius * cospi(2 * sector / m))
}

# Pieces of rings, one for each element of `sector`, drawn by a single call.
wedges <- function(sector, half_width, inner, outer, m, centre, fill, border, lwd) {
  arc <- seq(-half_width, half_width, length.out = max(2L, ceiling(180 / m)))
  along <- c(arc, rev(arc), NA)
  radii <- rbind(as.vector(inner), as.vector(outer))[c(rep(1:2, each = length(arc)), 1L), , drop = FALSE]
  corners <- on_disc(rep(sector, each = length(along)) + along, as.vector(radii), m, centre)
  graphics::polygon(corners, col = fill, border = border, lwd = lwd)
}

ring_values <- function(top) {
  Filter(function(value) value > 0 && value < 0.97 * top, pretty(c(0, top), 4L))
}

round_grid <- function(figure, rings, centre) {
  m <- sector_count(figure)
  faint <- grDevices::gray(0.3, 0.3)
  for (radius in c(rings, 1)) {
    graphics::lines(on_disc(0:360, radius, 360, centre), col = if (radius < 1) faint else "gray20", lwd = 0.7)
  }
  ticks <- figure[["ticks"]]
  ends <- on_disc(ticks, 1, m, centre)
  graphics::segments(centre, 0, ends$x, ends$y, col = faint, lwd = 0.5)
  spots <- on_disc(ticks, 1 + graphics::xinch(0.3 * graphics::par("csi")), m, centre)
  # A long label near the top or the bottom leans away from its neighbour there.
  anchors <- on_disc(ticks, -0.5, m)
  anchors$x <- pmax(-0.5, pmin(0.5, 2 * anchors$x))
  for (i in seq_along(ticks)) {
    graphics::text(
      spots$x[i], spots$y[i], figure[["directions.names"]][ticks[i] + 1],
      adj = 0.5 + c(anchors$x[i], anchors$y[i]), cex = 0.85, xpd = NA
    )
  }
}

# Labels the rings along the edge of the sector with the least `weight`, where they hide least.
ring_labels <- function(rings, labels, weight, centre) {
  spots <- on_disc(which.min(weight) - 0.5, rings, length(weight), centre)
  half_width <- 0.6 * graphics::strwidth(labels, cex = 0.75)
  half_height <- 0.7 * graphics::strheight(labels, cex = 0.75)
  if (any(abs(diff(spots$x)) < 2 * max(half_width) & abs(diff(spots$y)) < 2 * max(half_height))) {
    every_other <- seq(2L, length(rings), by = 2L)
    return(ring_labels(rings[every_other], labels[every_other], weight, centre))
  }
  graphics::rect(
    spots$x - half_width, spots$y - half_height, spots$x + half_width, spots$y + half_height,
    col = grDevices::gray(1, 0.75), border = NA
  )
  graphics::text(spots, labels = labels, cex = 0.75)
}

as_label <- function(label) {
  if (is.expression(label)) label[[1L]] else label
}
