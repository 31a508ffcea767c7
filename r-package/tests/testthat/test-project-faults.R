# Each test makes its fault in an R process of its own.

# The tests themselves run with Java's library on the loader's path.
without_java <- c(
  JAVA_HOME = "/nonexistent", R_JAVA_LD_LIBRARY_PATH = "", LD_LIBRARY_PATH = "", R_LD_LIBRARY_PATH = R.home("lib")
)

expect_engine_error <- function(condition, pattern) {
  testthat::expect_s3_class(condition, "bwbwg_engine_error")
  testthat::expect_match(conditionMessage(condition), pattern)
}

test_that("without Java, results still print and the rest says what to install", {
  fit <- wind_fit()
  result <- in_new_r(given = list(samples = normalizePath("stored"), fit = fit), env = without_java, {
    library(bwbwg)
    stored <- lapply(dir(samples, full.names = TRUE), function(path) lapply(readRDS(path), \(x) capture.output(x)))
    offline <- list(capture.output(fit, summary(fit), fit$distribution), AIC(fit), tidy(fit), glance(fit), vcov(fit))
    list(
      stored = stored, offline = offline, touched_java = isNamespaceLoaded("rJava"),
      error = tryCatch(fit_bwbwg(speed ~ from, wind), error = identity), info = capture.output(bwbwg_info())
    )
  })$value
  expect_false(result$touched_java)
  expect_identical(result$offline[[1]], capture.output(fit, summary(fit), fit$distribution))
  expect_true(all(lengths(result$stored[[1]]) > 0))
  expect_engine_error(result$error, "Install a Java runtime, version 17.*javareconf")
  expect_match(result$info, "problem .*needs Java", all = FALSE)
})

test_that("a Java that is too old is named", {
  errors <- in_new_r({
    rJava::.jinit()
    # No older runtime is at hand, so this one is made to give an older version.
    lapply(c("1.8", "11"), function(version) {
      rJava::.jcall("java/lang/System", "S", "setProperty", "java.specification.version", version)
      tryCatch(bwbwg::fit_bwbwg(speed ~ from, wind), error = identity)
    })
  })$value
  expect_engine_error(errors[[1]], "Java 17 or newer, but R is running Java 1.8. Install")
  expect_engine_error(errors[[2]], "running Java 11")
})

test_that("a jar of another version, or a broken one, is refused", {
  library <- copy_library()
  jar <- file.path(library, "bwbwg", "java", "bwbwg-bundle.jar")
  attempt <- function() {
    in_new_r(tryCatch(bwbwg::fit_bwbwg(speed ~ from, wind), error = identity), library = library)$value
  }
  folder <- withr::local_tempdir()
  dir.create(file.path(folder, "org/bwbwg/bridge"), recursive = TRUE)
  writeLines("9.9.9", file.path(folder, "org/bwbwg/bridge/version.txt"))
  run_program("jar", c("uf", jar, "org/bwbwg/bridge/version.txt"), wd = folder)
  expect_engine_error(attempt(), "9\\.9\\.9.*Reinstall")
  writeLines("not a jar", jar)
  expect_engine_error(attempt(), "cannot load the engine")
})

test_that("a JVM that another package started, with its own Gson and Commons Math, is shared", {
  # The other package's libraries have the right class names and nothing in them, so any use of them would fail.
  folder <- withr::local_tempdir()
  shaded <- grep("^org/bwbwg/shaded/[^$]*\\.class$", unzip(bwbwg_info()$jar, list = TRUE)$Name, value = TRUE)
  classes <- sub("org/bwbwg/shaded/gson", "com/google/gson", sub("\\.class$", "", shaded))
  classes <- sub("org/bwbwg/shaded/math3", "org/apache/commons/math3", classes)
  classes <- grep("-info$", classes, value = TRUE, invert = TRUE)
  expect_true(any(startsWith(classes, "com/google/gson")) && any(startsWith(classes, "org/apache/commons/math3")))
  sources <- file.path(folder, paste0(seq_along(classes), ".java"))
  Map(writeLines, sprintf("package %s; class %s {}", chartr("/", ".", dirname(classes)), basename(classes)), sources)
  run_program("javac", c("-d", folder, sources))
  result <- in_new_r(given = list(folder = folder, classes = classes), {
    rJava::.jinit(folder)
    fit <- bwbwg::fit_bwbwg(speed ~ from, wind)
    methods <- rJava::.jcall(rJava::.jfindClass(classes[1]), "[Ljava/lang/reflect/Method;", "getDeclaredMethods")
    list(fit = fit, p_value = bwbwg::independence_test(fit)$p.value, their_methods = length(methods))
  })$value
  expect_same_fit(result$fit)
  expect_equal(result$p_value, independence_test(wind_fit())$p.value)
  expect_identical(result$their_methods, 0L)
})

test_that("mclapply works before the JVM starts, and is refused rather than hanging after", {
  skip_on_os("windows")
  result <- in_new_r(timeout = 60, {
    library(bwbwg)
    attempt <- function(i) tryCatch(fit_bwbwg(speed ~ from, wind), error = identity)
    list(
      before = parallel::mclapply(1:2, attempt, mc.cores = 2), parent = attempt(),
      after = parallel::mclapply(1:2, attempt, mc.cores = 2), parent_again = attempt()
    )
  })$value
  for (fit in c(result$before, result[c("parent", "parent_again")])) {
    expect_same_fit(fit)
  }
  for (error in result$after) {
    expect_engine_error(error, "fork.*makeCluster")
  }
})

test_that("a fork is also refused when another package started the JVM", {
  skip_on_os(c("windows", "mac"))
  result <- in_new_r(timeout = 60, {
    rJava::.jinit()
    attempt <- function(i) tryCatch(bwbwg::fit_bwbwg(speed ~ from, wind), error = identity)
    list(children = parallel::mclapply(1:2, attempt, mc.cores = 2), parent = attempt())
  })$value
  expect_engine_error(result$children[[1]], "fork")
  expect_same_fit(result$parent)
})

test_that("without /proc, a fork is still told from a worker that started Java itself", {
  skip_on_os("windows")
  result <- in_new_r(timeout = 60, {
    attempt <- function(start_java) {
      if (start_java) rJava::.jinit()
      utils::assignInNamespace("thread_names", function() NULL, loadNamespace("bwbwg"))
      tryCatch(bwbwg::fit_bwbwg(speed ~ from, wind), error = identity)
    }
    in_fork <- function(start_java) parallel::mccollect(parallel::mcparallel(attempt(start_java)))[[1]]
    own <- in_fork(TRUE)
    rJava::.jinit()
    list(own = own, inherited = in_fork(FALSE), parent = attempt(FALSE))
  })$value
  expect_same_fit(result$own)
  expect_engine_error(result$inherited, "fork")
  expect_same_fit(result$parent)
})

test_that("loading rJava first does not cap the heap, and CRAN's limit of two cores is kept", {
  machine <- "-XX:MaxRAM=8g -XX:ActiveProcessorCount=6"
  info <- in_new_r(env = c(JAVA_TOOL_OPTIONS = machine, `_R_CHECK_LIMIT_CORES_` = "TRUE"), {
    library(rJava)
    bwbwg::bwbwg_info()
  })$value
  expect_gt(info$max_heap, 2^30)
  expect_identical(info$threads, 2)
  info <- in_new_r(env = c(JAVA_TOOL_OPTIONS = machine, `_R_CHECK_LIMIT_CORES_` = "false"), {
    options(java.parameters = "-Xmx512m")
    bwbwg::bwbwg_info()
  })$value
  expect_lte(info$max_heap, 2^29)
  expect_identical(info$threads, 6)
})

test_that("the workers of a socket cluster make fits, and use those sent to them", {
  result <- in_new_r({
    fit <- bwbwg::fit_bwbwg(speed ~ from, wind)
    cluster <- parallel::makeCluster(2, master = "127.0.0.1")
    work <- function(i, rows, fit) list(bwbwg::fit_bwbwg(speed ~ from, rows), stats::predict(fit))
    result <- parallel::parLapply(cluster, 1:2, work, rows = wind, fit = fit)
    parallel::stopCluster(cluster)
    result
  })$value
  for (worker in result) {
    expect_same_fit(worker[[1]])
    expect_equal(worker[[2]], predict(wind_fit()))
  }
})

test_that("on a terminal a long job shows progress; an interrupt stops it and leaves the engine usable", {
  skip_on_os("windows")
  folder <- withr::local_tempdir()
  write_script(given = list(), folder = folder, quote({
    fit <- bwbwg::fit_bwbwg(speed ~ from, wind)
    outcome <- tryCatch(bwbwg::bootstrap(fit, replicates = 1e6), interrupt = function(condition) Sys.time())
    Sys.sleep(1)
    busy <- system.time(Sys.sleep(1))[["user.self"]]
    list(stopped = outcome, busy = busy, fit = bwbwg::fit_bwbwg(speed ~ from, wind))
  }))
  process <- processx::process$new(rscript, c("--vanilla", "task.R"), wd = folder, pty = TRUE)
  withr::defer(process$kill())
  shown <- ""
  deadline <- Sys.time() + 60
  while (!grepl("bwbwg: [0-9]+%", shown) && process$is_alive() && Sys.time() < deadline) {
    process$poll_io(1000)
    shown <- paste0(shown, process$read_output())
  }
  expect_match(shown, "\rbwbwg: [0-9]+%")
  sent <- Sys.time()
  process$interrupt()
  process$wait(60000)
  result <- readRDS(file.path(folder, "value.rds"))
  expect_lt(as.double(result$stopped - sent, units = "secs"), 1)
  expect_lt(result$busy, 0.5)
  expect_same_fit(result$fit)
})

test_that("away from a terminal a long job is silent, and a time limit ends it", {
  result <- in_new_r({
    fit <- bwbwg::fit_bwbwg(speed ~ from, wind)
    setTimeLimit(elapsed = 1.5, transient = TRUE)
    tryCatch(bwbwg::bootstrap(fit, replicates = 1e6), error = conditionMessage)
  })
  expect_match(result$value, "time limit")
  expect_identical(result$output, "")
})

test_that("set.seed gives the same draws in another process, on one core", {
  draw <- quote({
    set.seed(11)
    fit <- bwbwg::fit_bwbwg(speed ~ from, wind)
    list(bwbwg::rbwbwg(5, fit$distribution), bwbwg::bootstrap(fit, replicates = 20)$se, runif(1))
  })
  elsewhere <- in_new_r(eval(draw), list(draw = draw), c(JAVA_TOOL_OPTIONS = "-XX:ActiveProcessorCount=1"))$value
  expect_equal(elsewhere, withr::with_preserve_seed(eval(draw)), tolerance = 1e-10)
})

test_that("German, Turkish and C locales, and a library path with spaces and accents, change nothing", {
  skip_on_os(c("windows", "mac"))
  skip_if_not(l10n_info()[["UTF-8"]])
  locales <- withr::local_tempdir()
  run_program("localedef", c("-i", "de_DE", "-f", "ISO-8859-1", file.path(locales, "de_DE")))
  run_program("localedef", c("-i", "tr_TR", "-f", "ISO-8859-9", file.path(locales, "tr_TR")))
  library <- copy_library("ma biblioth\u00e8que R")
  labels <- replace(compass, 9, "S\u00fcd")
  analysis <- quote({
    direction <- c(tolower(wind$from), "variable", "VARIABLE")
    fit <- bwbwg::fit_bwbwg(direction, c(sprintf("%.3f", wind$speed), "1", "1"))
    path <- bwbwg::write_tab(fit, tempfile("a b"), title = labels[9], height = 10.5)
    named <- bwbwg::fit_bwbwg(labels[wind$k + 1], wind$speed, levels = labels)
    list(format(summary(fit)), fit$dropped, readBin(path, "raw", 1e5), stats::predict(named))
  })
  expected <- eval(analysis)
  for (locale in c("de_DE", "tr_TR", "C", Sys.getlocale("LC_CTYPE"))) {
    env <- c(LC_ALL = locale, LOCPATH = if (locale %in% dir(locales)) locales)
    result <- in_new_r(given = list(analysis = analysis, labels = labels), env = env, library = library, {
      options(OutDec = ",")
      list(eval(analysis), Sys.getlocale("LC_CTYPE"), basename(dirname(find.package("bwbwg"))) != "r-library")
    })$value
    expect_equal(result, list(expected, locale, TRUE), label = locale)
  }
})
