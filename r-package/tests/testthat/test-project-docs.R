r_blocks <- function(page) {
  lines <- readLines(page, encoding = "UTF-8")
  fences <- grep("^ *```", lines)
  starts <- fences[grepl("^ *```r *$", lines[fences])]
  lapply(starts, function(start) lines[start + seq_len(min(fences[fences > start]) - start - 1)])
}

for (page in c(in_project("README.md"), Sys.glob(in_project("docs", "*.md")))) {
  code <- unlist(if (file.exists(page)) r_blocks(page))
  if (is.null(code)) next
  test_that(paste("the R examples of", basename(page), "run"), {
    folder <- withr::local_tempdir()
    if (any(grepl("weather.csv", code, fixed = TRUE))) {
      file.copy(weather_file(), file.path(folder, "weather.csv"))
    }
    if (any(grepl("beijing_dongsi.csv", code, fixed = TRUE))) {
      file.copy(shared_file("data", "beijing_dongsi.csv"), folder)
    }
    writeLines(code, file.path(folder, "page.R"), useBytes = TRUE)
    expect_error(run_program(rscript, c("--vanilla", "page.R"), wd = folder), NA)
  })
}

test_that("the demo fits JFK and draws it", {
  figure <- withr::local_tempfile(fileext = ".png")
  output <- run_program(rscript, c(in_project("bindings", "examples", "demo.R"), weather_file(), figure))
  expect_match(output, "8,?342")
  expect_gt(file.size(figure), 10000)
})

test_that("every export has a help page with an example that uses it", {
  pages <- tools::Rd_db("bwbwg")
  examples <- unlist(lapply(pages, function(page) capture.output(tools::Rd2ex(page))))
  for (name in getNamespaceExports("bwbwg")) {
    expect_match(examples, paste0("\\b", name, "\\("), all = FALSE, label = name)
  }
})

test_that("the help pages and NAMESPACE are those that the sources give", {
  folder <- withr::local_tempdir()
  file.copy(in_project("r-package", c("DESCRIPTION", "R")), folder, recursive = TRUE)
  run_program(rscript, c("-e", 'roxygen2::roxygenise(load_code = "source")'), wd = folder)
  written_by <- function(root) read.dcf(file.path(root, "DESCRIPTION"), "RoxygenNote")
  skip_if_not(identical(written_by(folder), written_by(in_project("r-package"))), "another version of roxygen2")
  generated <- function(root) {
    files <- c("NAMESPACE", file.path("man", dir(file.path(root, "man"))))
    sapply(files, function(file) readLines(file.path(root, file)), simplify = FALSE)
  }
  expect_identical(generated(in_project("r-package")), generated(folder))
})
