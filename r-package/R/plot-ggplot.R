# Draws a chart with ggplot2, from the table that plot_data() gives.

#' @rdname plot.bwbwg_fit
#' @exportS3Method ggplot2::autoplot
autoplot.bwbwg_result <- function(object, kind = NULL, ..., color = NULL) { # nolint: object_name_linter.
  reply <- fetch_chart(object, kind = kind, ..., more = list(data = 1))
  chart <- read_chart(reply, color)
  first <- chart$panels[[1L]]
  titles <- panel_titles(chart)
  layers <- lapply(chart$layers, function(layer) {
    layer$marks$panel <- factor(rep(titles[layer$panel + 1L], layer$count), titles)
    gg_layer(layer, chart$panels[[layer$panel + 1L]], chart)
  })
  marks <- reply_table(reply, "marks")
  marks$panel <- factor(rep(titles[reply[["layers.panel"]] + 1], reply[["layers.count"]]), titles)
  shared <- function(field) length(unique(lapply(chart$panels, `[[`, field))) == 1L
  alike <- all(vapply(c("x_max", "y_max", "x_label", "y_label"), shared, TRUE))
  ggplot2::ggplot(marks) +
    layers +
    gg_colors(chart) +
    (if (alike) gg_axes(first, chart$ticks[chart$ticks$panel == 0L, ])) +
    (if (length(titles) > 1L) {
      ggplot2::facet_wrap("panel", ncol = chart$columns, scales = if (alike) "fixed" else "free")
    }) +
    ggplot2::labs(
      title = chart$title, subtitle = if (nzchar(chart$note)) chart$note,
      x = if (shared("x_label")) first$x_label, y = if (shared("y_label")) first$y_label
    ) +
    ggplot2::theme_minimal()
}

# A facet needs a name of its own, which for a panel without a title is what its vertical axis shows.
panel_titles <- function(chart) {
  make.unique(vapply(chart$panels, function(panel) if (nzchar(panel$title)) panel$title else panel$y_label, ""), " ")
}

# A layer whose aesthetics are the columns of the same names. One in the legend takes its colour from its name.
gg_layer <- function(layer, panel, chart) {
  marks <- layer$marks
  if (panel$round) {
    marks <- marks[is.na(marks$y) | marks$y <= panel$y_max, ]
    marks[c("ymin", "ymax")] <- lapply(marks[c("ymin", "ymax")], pmin, panel$y_max)
  }
  draw <- function(geom, columns, paint = "colour", ...) {
    mapping <- lapply(stats::setNames(nm = columns), as.name)
    look <- list(..., alpha = layer$opacity, na.rm = TRUE)
    if (layer$geom %in% c("heat_map", "contours")) {
      mapping[[paint]] <- quote(shade)
    } else if (nzchar(layer$name) && layer$geom != "labelled_dot" && (paint == "colour" || is.null(chart$color_bar))) {
      mapping[[paint]] <- quote(layer)
    } else {
      look[[paint]] <- layer$fill
    }
    do.call(geom, c(list(mapping = do.call(ggplot2::aes, mapping), data = marks), look))
  }
  # Sizes are in points, and ggplot2's in millimetres.
  path <- function() draw(ggplot2::geom_path, c("x", "y"), linewidth = layer$size / 2.2, linetype = 1L + layer$dashed)
  dots <- function(size) draw(ggplot2::geom_point, c("x", "y"), size = size / 2.2, stroke = 0)
  tiles <- function(...) draw(ggplot2::geom_rect, c("xmin", "xmax", "ymin", "ymax"), "fill", ...)
  switch(layer$geom,
    line = ,
    outline = path(),
    dotted_line = list(path(), dots(3.6)),
    dots = ,
    points = dots(layer$size),
    labelled_dot = list(
      dots(layer$size), ggplot2::annotate("text", marks$x, marks$y, label = layer$name, hjust = "inward", vjust = -1)
    ),
    error_bars = draw(ggplot2::geom_linerange, c("x", "ymin", "ymax")),
    band = draw(ggplot2::geom_ribbon, c("x", "ymin", "ymax"), "fill"),
    tiles = tiles(colour = if (layer$size > 0) "gray25" else NA, linewidth = 0.1),
    heat_map = tiles(),
    contours = draw(ggplot2::geom_raster, c("x", "y"), "fill", interpolate = TRUE)
  )
}

gg_colors <- function(chart) {
  layers <- key_layers(chart)
  names <- vapply(layers, `[[`, "", "name")
  opaque <- function(layer) if (layer$opacity < 1 && all(is.na(layer$marks$shade))) layer$color else layer$fill[1L]
  values <- stats::setNames(vapply(layers, opaque, ""), names)
  area <- vapply(layers, function(layer) layer$geom %in% c("band", "tiles"), TRUE)
  ticks <- chart$ticks[chart$ticks$axis == "color", ]
  list(
    if (any(!area)) ggplot2::scale_colour_manual(chart$legend, values = values[!area], breaks = names[!area]),
    if (!is.null(chart$color_bar)) {
      ggplot2::scale_fill_gradientn(
        chart$color_bar,
        colours = chart$ramp, limits = 0:1, breaks = ticks$at, labels = ticks$label
      )
    } else if (any(area)) {
      ggplot2::scale_fill_manual(chart$legend, values = values[area], breaks = names[area])
    }
  )
}

gg_axes <- function(panel, ticks) {
  xlim <- c(panel$x_min, panel$x_max)
  ylim <- c(panel$y_min - panel$hole / (1 - panel$hole) * panel$y_max, panel$y_max)
  scale <- function(make, axis, limits) {
    own <- ticks[ticks$axis == axis, ]
    make(breaks = own$at, labels = own$label, limits = if (panel$round) limits, expand = c(0, 0))
  }
  start <- 2 * pi * (panel$x_min + panel$turn) / diff(xlim)
  list(
    scale(ggplot2::scale_x_continuous, "x", xlim), scale(ggplot2::scale_y_continuous, "y", ylim),
    if (panel$round) ggplot2::coord_polar(start = start) else ggplot2::coord_cartesian(xlim, ylim)
  )
}
