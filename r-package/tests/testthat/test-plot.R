# Draws into a PDF, and returns each text on the page with its position in points.
page_text <- function(code) {
  path <- withr::local_tempfile(fileext = ".pdf")
  withr::with_pdf(path, code, compress = FALSE, useKerning = FALSE)
  lines <- grep("Tm \\(.*\\) Tj$", readLines(path, warn = FALSE), value = TRUE, useBytes = TRUE)
  pattern <- "([-0-9.]+) ([-0-9.]+) Tm \\((.*)\\) Tj$"
  utils::strcapture(pattern, iconv(lines, "latin1", "UTF-8"), data.frame(x = 0, y = 0, text = ""))
}

# The recorded calls of polygon(), whose second and third elements are the corners' x and y.
drawn_polygons <- function(code) {
  withr::local_pdf(NULL)
  dev.control("enable")
  force(code)
  Filter(function(call) identical(call[[1]]$name, "C_polygon"), lapply(recordPlot()[[1]], `[[`, 2))
}

needs_no_rows <- c(
  "polar", "density", "rose", "regression", "conditional_pmf", "conditional_density", "frequency", "mean"
)

test_that("every kind draws for every model, and leaves the settings as they were", {
  fits <- list(
    wind_fit(), fit_cylindrical(speed ~ from, wind, model = "weissvm"),
    fit_bwbwg_mixture(speed ~ from, two_winds, components = 2)
  )
  for (fit in fits) {
    for (kind in c(needs_no_rows, "qq")) {
      page <- page_text({
        before <- par(c("mar", "las", "mgp", "cex", "mfrow"))
        expect_invisible(plot(fit, kind, main = "A title", cex = 0.9))
        expect_identical(par(names(before)), before)
      })
      expect_true("A title" %in% page$text, label = paste(fit$model, kind))
    }
  }
  for (kind in c(needs_no_rows, "correlation")) {
    expect_true("A title" %in% page_text(plot(wind_distribution(), kind = kind, main = "A title"))$text)
  }
})

test_that("north is up and directions run clockwise", {
  for (kind in c("polar", "rose")) {
    page <- page_text(plot(wind_fit()$distribution, kind))
    points <- page[match(c("N", "E", "S", "W"), page$text), ]
    expect_identical(c(which.max(points$y), which.max(points$x), which.min(points$y), which.min(points$x)), 1:4)
  }
})

test_that("a wedge lies under its label", {
  eastward <- do.call(bwbwg, modifyList(wind_parameters, list(alpha = 4, q = 0)))
  petals <- drawn_polygons(plot(eastward, "rose"))
  wedges <- petals[[length(petals)]]
  expect_gt(max(wedges[[2]], na.rm = TRUE), 0.9)
  expect_lt(max(abs(wedges[[3]]), -wedges[[2]], na.rm = TRUE), sin(pi / 16))
})

test_that("a band stays whole where a sector has no interval", {
  fit <- suppressWarnings(fit_cylindrical(speed ~ from, wind[wind$k != 4, ], model = "sector_weibull"), "bwbwg_warning")
  expect_identical(predict(fit, "E")$mean_lower, NA_real_)
  corners <- unlist(lapply(drawn_polygons(plot(fit, "regression")), `[[`, 3))
  expect_length(corners, 2 * 2 * 18)
  expect_true(all(is.finite(corners)))
})

test_that("a regression is drawn as a curve, under the columns' names", {
  page <- page_text(plot(fit_bwbwg_regression(speed ~ from, wind)))
  expect_true(all(c("speed", "from", "fitted mean", "observed mean") %in% page$text))
  expect_true("m/s" %in% page_text(plot(wind_fit(), "density", ylab = "m/s"))$text)
})

test_that("options reach the plot, and one that it has no use for is refused", {
  fit <- wind_fit()
  expect_match(page_text(plot(fit, "conditional_density", direction = c("SSW", "ENE")))$text, "SSW", all = FALSE)
  expect_match(page_text(plot(fit, "conditional_pmf", at = 7.25))$text, "7.25", all = FALSE)
  expect_refusal(plot(fit, "roses"), 'kind must be one of "polar"')
  expect_refusal(plot(fit, "rose", at = 3), "no use for at")
  expect_refusal(plot(wind_distribution(), "qq"), "rows|data|fit")
})

test_that("breaks, a limit, a title and a label reach the rose, and plot_data gives its numbers", {
  page <- page_text(plot(wind_fit(), "rose", breaks = c(3, 6), limit = 0.5, title = "A mast", label = "Model"))
  expect_true(all(c("A mast", "Observed", "Model", "3 to 6", "6 or more", "40%") %in% page$text))
  expect_match(page$text, paste(nrow(wind), "rows; no calms"), all = FALSE)
  west <- subset(plot_data(wind_fit(), "rose", breaks = c(3, 6)), panel == "Observed" & sector == "W")
  expect_equal(west$value[west$layer == "3 to 6"], mean(wind$from == "W" & wind$speed >= 3 & wind$speed < 6))
})

test_that("autoplot draws the table of plot_data", {
  skip_if_not_installed("ggplot2")
  for (kind in c("rose", "density", "regression", "correlation")) {
    figure <- ggplot2::autoplot(wind_fit(), kind, title = "A title")
    expect_identical(figure$data$y, plot_data(wind_fit(), kind)$y)
    expect_true("A title" %in% page_text(print(figure))$text)
  }
  means <- ggplot2::layer_data(ggplot2::autoplot(wind_fit(), "mean"), 2L)
  expect_equal(means$y, as.vector(tapply(wind$speed, wind$k, mean)))
})

test_that("plots share a page", {
  page <- page_text({
    par(mfrow = c(1, 2))
    plot(wind_fit(), main = "left")
    plot(wind_fit(), "density", main = "right")
  })
  expect_lt(page$x[page$text == "left"], 252)
  expect_gt(page$x[page$text == "right"], 252)
})
