# Writes the list of the installed package's API, which the tests hold every later version to.
# Run it from the repository's root at each release, with that release installed.
library(bwbwg)
for (helper in c("model", "samples", "api")) {
  source(sprintf("r-package/tests/testthat/helper-%s.R", helper))
}
heading <- "# The released API of the R package, written by tools/list-api.R. Nothing may be taken out of it."
writeLines(c(heading, api_lines()), "r-package/tests/testthat/released-api.txt")
