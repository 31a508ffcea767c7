# Lints every R file of the repository, from its root, and fails if anything is found.

# lintr looks for a package's own functions in its namespace, and for the tests' helpers on the search path.
pkgload::load_all("r-package", compile = FALSE, quiet = TRUE)
invisible(loadNamespace("lintr"))
options(lintr.linter_file = normalizePath(".lintr"))
folders <- setdiff(list.dirs(recursive = FALSE, full.names = FALSE), c(".git", ".venv", "build", "dist", "target"))
files <- list.files(folders, pattern = "[.]R$", recursive = TRUE, full.names = TRUE)
found <- parallel::mclapply(files, lintr::lint, mc.cores = if (.Platform$OS.type == "unix") 2L else 1L)
for (lints in found[lengths(found) > 0L]) {
  print(lints)
}
cat(sprintf("lintr: %d findings in %d files\n", sum(lengths(found)), length(files)))
quit(status = as.integer(any(lengths(found) > 0L)))
