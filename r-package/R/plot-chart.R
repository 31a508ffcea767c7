# Lays out a chart that the engine has described: its title, its panels, its legend and its colour bar. All go in the
# current figure, so that a chart of several panels can share a page with others.

draw_chart <- function(reply, main = NULL, xlab = NULL, ylab = NULL, xlim = NULL, ylim = NULL, col = NULL, ...) {
  settings <- graphical_parameters(list(...))
  chart <- restyle(read_chart(reply, col), xlab, ylab, xlim, ylim)
  defaults <- list(las = 1L, mgp = c(2.4, 0.5, 0), tcl = -0.3, cex.axis = 0.85)
  previous <- graphics::par(utils::modifyList(defaults, settings))
  margins <- graphics::par("mar")
  on.exit(graphics::par(c(previous, if (is.null(previous$mar)) list(mar = margins), new = FALSE)))
  grDevices::dev.hold()
  on.exit(grDevices::dev.flush(), add = TRUE)
  graphics::par(mar = double(4L))
  graphics::plot.new()
  size <- graphics::par("fin")
  graphics::plot.window(c(0, size[1L]), c(0, size[2L]), xaxs = "i", yaxs = "i")
  # From here on, places in the figure are in inches from its lower left corner.
  area <- c(0, size[1L], draw_key(chart, size[1L]), draw_heading(main %||% chart$title, chart$note, size))
  if (!is.null(chart$color_bar)) {
    area[2L] <- area[2L] - 4.2 * line_height()
    draw_color_bar(chart, area)
  }
  draw_panels(chart, area, size)
}

# The reply's tables, with each layer's marks and colours beside its row.
read_chart <- function(reply, col = NULL) {
  if (!is.null(col) && inherits(try(grDevices::col2rgb(col), silent = TRUE), "try-error")) {
    stop_input("color must hold names of colours, but is ", describe_value(col), ".")
  }
  stops <- if (length(col) == 1L) c("white", col) else col %||% reply[["ramp"]]
  ramp <- grDevices::colorRampPalette(stops)(256L)
  styles <- reply_table(reply, "layers")
  marks <- cbind(reply_table(reply, "marks"), shade = nan_to_na(reply[["shades"]]))
  owner <- factor(rep(seq_len(nrow(styles)), styles$count), seq_len(nrow(styles)))
  layers <- Map(function(i, own) {
    layer <- c(as.list(styles[i, ]), list(marks = own))
    if (!is.null(col) && layer$series >= 0L) {
      layer$color <- col[layer$series %% length(col) + 1L]
    }
    layer$fill <- if (all(is.na(own$shade))) layer$color else ramp[1 + round(255 * own$shade)]
    layer$fill <- if (layer$opacity < 1) grDevices::adjustcolor(layer$fill, layer$opacity) else layer$fill
    layer
  }, seq_len(nrow(styles)), split(marks, owner))
  panels <- reply_table(reply, "panels")
  list(
    title = reply[["title"]], note = reply[["note"]], legend = reply[["legend"]], color_bar = reply[["color_bar"]],
    columns = reply[["columns"]], ticks = reply_table(reply, "ticks"), ramp = ramp, layers = layers,
    panels = lapply(seq_len(nrow(panels)), function(i) as.list(panels[i, ]))
  )
}

# Applies the labels and limits that R's own plots take.
restyle <- function(chart, xlab, ylab, xlim, ylim) {
  idle <- names(Filter(Negate(is.null), list(xlab = xlab, xlim = xlim, ylim = ylim)))
  first <- chart$panels[[1L]]
  if (first$round && length(idle) > 0L) {
    stop_input("A round plot has no use for ", paste(idle, collapse = " and "), ". For the radius, give limit.")
  }
  if (first$round && !nzchar(first$y_label)) {
    chart$legend <- ylab %||% chart$legend
    return(chart)
  }
  chart$panels <- lapply(chart$panels, function(panel) {
    given <- list(x_label = xlab, y_label = ylab, xlim = xlim, ylim = ylim)
    utils::modifyList(panel, Filter(Negate(is.null), given))
  })
  chart
}

# Refused before par() sees them, since that only warns, and opens a device.
graphical_parameters <- function(settings) {
  known <- c(
    outer(c("cex", "col", "font"), c("", ".axis", ".lab", ".main", ".sub"), paste0),
    "adj", "bg", "bty", "family", "fg", "lab", "las", "lend", "ljoin", "lty", "lwd", "mai", "mar", "mgp", "pch", "ps",
    "pty", "tck", "tcl", "xaxt", "yaxt"
  )
  unknown <- setdiff(names(settings) %||% character(length(settings)), known)
  if (length(unknown) > 0L) {
    stop_input("Unknown argument ", quoted(unknown), ". See ?plot.bwbwg_fit for those that plot() takes.")
  }
  settings
}

line_height <- function() {
  graphics::par("cin")[2L] * graphics::par("cex")
}

# The size, at most `cex`, at which a text fits into so many inches.
fitting_size <- function(text, cex, inches, ...) {
  min(cex, cex * inches / max(graphics::strwidth(text, "inches", cex = cex, ...), 1e-3))
}

# Returns the height at which the panels may end.
draw_heading <- function(title, note, size) {
  line <- line_height()
  font <- graphics::par("font.main")
  cex <- fitting_size(title, graphics::par("cex.main"), 0.96 * size[1L], font = font)
  graphics::text(size[1L] / 2, size[2L] - line, title, cex = cex, font = font, col = graphics::par("col.main"))
  lines <- strwrap(note, max(20, 0.9 * size[1L] / graphics::strwidth("n", "inches", cex = 0.75)))
  lines <- lines[nzchar(lines)]
  for (i in seq_along(lines)) {
    graphics::text(size[1L] / 2, size[2L] - (1.25 + 0.8 * i) * line, lines[i], cex = 0.75, col = "gray35")
  }
  size[2L] - (1.9 + 0.8 * length(lines)) * line
}

# The layers that stand in the legend, each name once.
key_layers <- function(chart) {
  named <- Filter(function(layer) nzchar(layer$name) && layer$geom != "labelled_dot", chart$layers)
  named[!duplicated(vapply(named, `[[`, "", "name"))]
}

# Draws the legend along the bottom, and returns the height at which the panels may begin.
draw_key <- function(chart, width) {
  layers <- key_layers(chart)
  if (length(layers) == 0L) {
    return(0)
  }
  geom <- vapply(layers, `[[`, "", "geom")
  names <- vapply(layers, `[[`, "", "name")
  area <- geom %in% c("band", "tiles")
  stroke <- ifelse(vapply(layers, `[[`, TRUE, "dashed"), 2L, 1L) * (geom %in% c("line", "dotted_line", "outline"))
  symbol <- c(dotted_line = 16L, dots = 16L, points = 16L, band = 15L, tiles = 15L, error_bars = 124L)[geom]
  widest <- max(graphics::strwidth(paste0(names, "n"), cex = 0.8))
  fitting <- max(1L, floor(width / (widest + 1.6 * line_height())))
  key <- function(cex, plot) {
    graphics::legend(
      width / 2, 0.03, names,
      col = vapply(layers, function(layer) layer$fill[1L], ""), lty = if (any(stroke > 0L)) stroke, pch = symbol,
      lwd = if (any(stroke > 0L)) 2, pt.cex = ifelse(area, 2, 0.9) * cex, pt.lwd = 1, seg.len = 1.5, x.intersp = 0.9,
      title = if (!identical(chart$legend, "")) chart$legend, text.width = widest * cex / 0.8, cex = cex, bty = "n",
      ncol = ceiling(length(names) / ceiling(length(names) / fitting)), xjust = 0.5, yjust = 0, plot = plot
    )$rect
  }
  key(0.8 * min(1, 0.98 * width / key(0.8, FALSE)$w), TRUE)$h
}

draw_color_bar <- function(chart, area) {
  line <- line_height()
  left <- area[2L] + 0.3 * line
  ends <- mean(area[3:4]) + c(-0.3, 0.35) * diff(area[3:4])
  steps <- seq(ends[1L], ends[2L], length.out = length(chart$ramp) + 1L)
  graphics::rect(left, steps[-length(steps)], left + 0.7 * line, steps[-1L], col = chart$ramp, border = NA)
  graphics::rect(left, ends[1L], left + 0.7 * line, ends[2L], lwd = 0.7)
  ticks <- chart$ticks[chart$ticks$axis == "color", ]
  at <- ends[1L] + diff(ends) * ticks$at
  graphics::segments(left + 0.7 * line, at, left + 0.9 * line, at, lwd = 0.7)
  graphics::text(left + 1.1 * line, at, ticks$label, adj = 0, cex = 0.75)
  graphics::text(left, ends[2L] + 0.5 * line, chart$color_bar, adj = c(0, 0), cex = 0.8)
}

draw_panels <- function(chart, area, size) {
  rows <- ceiling(length(chart$panels) / chart$columns)
  cell <- c(diff(area[1:2]) / chart$columns, diff(area[3:4]) / rows)
  for (i in seq_along(chart$panels)) {
    left <- area[1L] + cell[1L] * ((i - 1L) %% chart$columns)
    top <- area[4L] - cell[2L] * ((i - 1L) %/% chart$columns)
    # Makes the plot region the cell less some margins, in inches from the bottom and clockwise.
    open <- function(margins) {
      margins <- margins * min(1, 0.8 * cell / c(sum(margins[c(2L, 4L)]), sum(margins[c(1L, 3L)])))
      outside <- c(top - cell[2L], left, size[2L] - top, size[1L] - left - cell[1L])
      graphics::par(mai = pmax(0, outside + margins), new = TRUE)
      graphics::plot.new()
    }
    panel <- chart$panels[[i]]
    ticks <- chart$ticks[chart$ticks$panel == i - 1L, ]
    layers <- Filter(function(layer) layer$panel == i - 1L, chart$layers)
    draw <- if (panel$round) draw_round_panel else draw_flat_panel
    draw(panel, split(ticks, factor(ticks$axis, c("x", "y", "color"))), layers, chart$ramp, open)
  }
}
