project_version <- function() {
  xml2::xml_text(xml2::xml_find_first(xml2::xml_ns_strip(xml2::read_xml(in_project("pom.xml"))), "/project/version"))
}

expect_library_fits <- function(library) {
  result <- in_new_r(list(bwbwg::fit_bwbwg(speed ~ from, wind), bwbwg::bwbwg_info()$jar), library = library)$value
  expect_same_fit(result[[1]])
  testthat::expect_true(startsWith(normalizePath(result[[2]]), normalizePath(library)))
}

test_that("the package and its engine have the version of pom.xml", {
  expect_identical(read.dcf(in_project("r-package", "DESCRIPTION"), "Version")[[1]], project_version())
  expect_identical(bwbwg_info()$engine_version, project_version())
  expect_output(print(bwbwg_info()), "java_version +[0-9]+")
})

test_that("the tarball carries the engine and its sources, passes CRAN's checks, and fits once installed", {
  tarball <- in_project("dist", paste0("bwbwg_", project_version(), ".tar.gz"))
  files <- untar(tarball, list = TRUE)
  expect_true("bwbwg/inst/java/bwbwg-bundle.jar" %in% files)
  expect_true("bwbwg/java/src/main/java/org/bwbwg/bridge/Facade.java" %in% files)
  expect_true("bwbwg/inst/doc/bwbwg.html" %in% files)
  expect_lt(file.size(tarball), 5e6)

  # An empty folder stands in for CRAN, so that the check needs no network.
  folder <- withr::local_tempdir()
  cran <- paste0("file://", folder)
  for (part in c("src/contrib", "web/packages")) dir.create(file.path(folder, part), recursive = TRUE)
  file.create(file.path(folder, "src/contrib/PACKAGES"))
  saveRDS(cbind(Package = "none", Maintainer = "none"), file.path(folder, "web/packages/packages.rds"))
  repositories <- c(CRAN = cran, BioCsoft = cran, BioCann = cran, BioCexp = cran)
  writeLines(deparse(call("options", repos = repositories)), file.path(folder, "profile.R"))
  env <- c(
    R_PROFILE_USER = file.path(folder, "profile.R"), R_CRAN_WEB = cran, R_LIBS = "", LC_ALL = "C",
    `_R_CHECK_CRAN_INCOMING_REMOTE_` = "false", `_R_CHECK_SYSTEM_CLOCK_` = "false"
  )
  # The tarball's tests are among those running now, building it ran the vignette, and the PDF manual would need LaTeX.
  skipped <- c("--no-tests", "--no-vignettes", "--no-manual")
  log <- run_program(r_binary, c("CMD", "check", "--as-cran", skipped, tarball), env, folder, 600)
  expect_match(log, "checking examples \\.\\.\\. .*OK")
  expect_match(log, "checking Rd line widths \\.\\.\\. OK")
  expect_false(grepl("WARNING|ERROR", log), info = log)
  expect_library_fits(file.path(folder, "bwbwg.Rcheck"))
})

test_that("remotes::install_git builds the engine where git writes CRLF and no links, and the package fits", {
  # A repository of the working tree, so that changes not yet committed are tested too.
  repository <- file.path(withr::local_tempdir(), "bwbwg")
  dir.create(repository)
  git <- function(...) run_program("git", c("--git-dir", file.path(repository, ".git"), ...), wd = project_root)
  run_program("git", c("init", "-q", repository))
  git("--work-tree", ".", "add", ".gitattributes", "pom.xml", "src/main", "r-package")
  git("-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "--no-gpg-sign", "-qm", "Test")
  library <- withr::local_tempdir()
  as_on_windows <- c(
    GIT_CONFIG_COUNT = "2", GIT_CONFIG_KEY_0 = "core.symlinks", GIT_CONFIG_VALUE_0 = "false",
    GIT_CONFIG_KEY_1 = "core.autocrlf", GIT_CONFIG_VALUE_1 = "true"
  )
  # R CMD build mends the line ends of configure, but R CMD INSTALL runs it as it is.
  clone <- file.path(dirname(repository), "clone")
  run_program("git", c("clone", "-q", repository, clone), as_on_windows)
  expect_false(charToRaw("\r") %in% readBin(file.path(clone, "r-package", "configure"), "raw", 1e5))
  result <- in_new_r(
    given = list(url = paste0("file://", repository), library = library), env = as_on_windows, timeout = 600,
    remotes::install_git(
      url,
      subdir = "r-package", lib = library, dependencies = FALSE, repos = NULL, force = TRUE, git = "external"
    )
  )
  expect_match(result$output, "fetching the engine's sources")
  expect_library_fits(library)
})

test_that("configure finds the engine's sources through links, above itself, or where remotes copied it from", {
  skip_on_os("windows")
  root <- withr::local_tempdir()
  write_file <- function(path, text) {
    dir.create(dirname(file.path(root, path)), recursive = TRUE, showWarnings = FALSE)
    writeLines(text, file.path(root, path))
  }
  # In place of Maven, a script whose jar is a copy of the one source file.
  write_file("bin/mvn", c(
    "#!/bin/sh", 'cd "$(dirname "$4")" && mkdir target && cp src/main/java/org/bwbwg/A.java target/bwbwg-bundle.jar'
  ))
  Sys.chmod(file.path(root, "bin/mvn"), "755")
  write_file("clone/pom.xml", "<project/>")
  write_file("clone/src/main/java/org/bwbwg/A.java", "the engine")
  configure <- function(folder, fields = NULL) {
    write_file(file.path(folder, "DESCRIPTION"), c("Package: bwbwg", fields))
    env <- c(PATH = paste0(root, "/bin:", Sys.getenv("PATH")), R_HOME = R.home())
    run_program("sh", in_project("r-package", "configure"), env, file.path(root, folder))
    readLines(file.path(root, folder, "inst/java/bwbwg-bundle.jar"))
  }
  dir.create(file.path(root, "linked/java/src"), recursive = TRUE)
  sources <- c("pom.xml", "src/main")
  file.symlink(file.path(root, "clone", sources), file.path(root, "linked/java", sources))
  expect_identical(configure("linked"), "the engine")
  expect_identical(configure("clone/r-package"), "the engine")
  origin <- c("RemoteType: local", "RemoteUrl:", paste0("    ", root, "/clone/r-package"))
  expect_identical(configure("copied", origin), "the engine")
  expect_error(configure("alone"), "Clone the repository")
})
