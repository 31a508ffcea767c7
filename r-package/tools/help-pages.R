# Writes the help pages for the manual's site: FOLDER/r.md, which lists them, and one page for each in FOLDER/r.
# Usage, from the repository's root: Rscript r-package/tools/help-pages.R FOLDER
folder <- commandArgs(trailingOnly = TRUE)[1L]
dir.create(file.path(folder, "r"))

pages <- tools::Rd_db(dir = "r-package")
names(pages) <- sub("[.]Rd$", "", names(pages))
section <- function(page, tag) {
  vapply(page[vapply(page, attr, "", "Rd_tag") == tag], function(part) paste(unlist(part), collapse = ""), "")
}
aliases <- lapply(pages, section, "\\alias")
links <- stats::setNames(paste0(rep(names(pages), lengths(aliases)), ".html"), unlist(aliases))

for (name in names(pages)) {
  # It warns of each link to the help of another package, which the site does not hold.
  html <- utils::capture.output(suppressWarnings(tools::Rd2HTML(pages[[name]], Links = links, Links2 = character())))
  body <- html[seq(grep("<h3>", html, fixed = TRUE)[1L], grep("</body>", html, fixed = TRUE) - 1L)]
  text <- gsub('<a href="[.][.]/[^"]*">(.*?)</a>', "\\1", paste(body, collapse = "\n"), perl = TRUE)
  heading <- paste0("# R: ", name, "\n\n", section(pages[[name]], "\\title"), "\n\n")
  writeLines(c(heading, "<div>", text, "</div>"), file.path(folder, "r", paste0(name, ".md")), useBytes = TRUE)
}

listed <- sprintf("| [%s](r/%s.md) | %s |", names(pages), names(pages), vapply(pages, section, "", "\\title"))
writeLines(c("# R reference", "", "| Page | Topic |", "|---|---|", listed), file.path(folder, "r.md"))
