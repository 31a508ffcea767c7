# The JVM's life: started at the first call that needs it, shared with other packages, and lost in a fork.
# NAMESPACE imports nothing from rJava, so that the package loads, and results print, where there is no Java.

jvm <- new.env(parent = emptyenv())

facade <- "org/bwbwg/bridge/Facade"

oldest_java <- 17

java_advice <- paste(
  "Install a Java runtime, version 17 or newer (Debian and Ubuntu: apt-get install default-jre-headless),",
  'point JAVA_HOME to it, run "R CMD javareconf" and restart R.'
)

.onLoad <- function(libname, pkgname) {
  jvm$version <- unname(getNamespaceVersion(pkgname))
  jvm$loaded_in <- Sys.getpid()
  jvm$ready_in <- NULL
  jvm$held_bytes <- 0
}

need_jvm <- function() {
  if (!identical(jvm$ready_in, Sys.getpid())) {
    start_jvm()
  }
}

start_jvm <- function() {
  parameters <- java_parameters()
  tryCatch(loadNamespace("rJava"), error = refuse_java)
  if (jvm_is_inherited()) {
    stop_engine(
      "This R process is a fork, as made by mclapply(), of one where Java is already running, and Java cannot run ",
      "in it. Use parallel::makeCluster() with parLapply(), or fork before the first call that needs Java. ",
      "fit_bwbwg_by() fits many groups on all cores by itself."
    )
  }
  tryCatch(rJava::.jinit(parameters = parameters), error = refuse_java)
  version <- rJava::.jcall("java/lang/System", "S", "getProperty", "java.specification.version")
  if (numeric_version(version) < as.character(oldest_java)) {
    stop_engine("bwbwg needs Java ", oldest_java, " or newer, but R is running Java ", version, ". ", java_advice)
  }
  rJava::.jaddClassPath(readable_jar())
  if (is.null(rJava::.jfindClass(facade, silent = TRUE))) {
    stop_engine("Java cannot load the engine from ", engine_jar(), ". ", reinstall_advice)
  }
  limit_threads()
  jvm$ready_in <- Sys.getpid()
}

# Loading rJava sets this option to a heap of 512 MB if the user has not set it. That limit is not the user's wish.
java_parameters <- function() {
  parameters <- getOption("java.parameters")
  if (isNamespaceLoaded("rJava")) parameters[parameters != "-Xmx512m"] else parameters
}

# CRAN's checks allow two cores, and say so by this variable, which is read here as the package parallel reads it.
limit_threads <- function() {
  if (tolower(Sys.getenv("_R_CHECK_LIMIT_CORES_")) %in% c("", "false")) {
    return(invisible())
  }
  if (rJava::.jcall("org/bwbwg/numerics/Parallel", "I", "threads") > 2L) {
    rJava::.jcall("java/lang/System", "S", "setProperty", "bwbwg.threads", "2")
  }
}

refuse_java <- function(condition) {
  stop_engine(
    "bwbwg needs Java, which R could not start. ", java_advice, "\nThe cause: ", conditionMessage(condition)
  )
}

# A fork copies the JVM's memory but none of its threads, so its first garbage collection would wait for ever.
jvm_is_inherited <- function() {
  if (!is.null(jvm$ready_in)) {
    return(TRUE)
  }
  if (!isTRUE(getNamespace("rJava")$.jniInitialized) || !isNamespaceLoaded("parallel")) {
    return(FALSE)
  }
  # Another package started it: here, or in a parent?
  threads <- thread_names()
  if (length(threads) > 0L) {
    return(!any(startsWith(threads, "Finalizer")))
  }
  Sys.getpid() != jvm$loaded_in || (is_forked_worker() && !has_java_counters())
}

# The names of this process's threads, where the system has /proc.
thread_names <- function() {
  name_of <- function(path) tryCatch(readLines(path, 1L), condition = function(thread_ended) "")
  unlist(lapply(Sys.glob("/proc/self/task/*/comm"), name_of))
}

# parallel knows whether it made this process, but does not export the function that tells.
is_forked_worker <- function() {
  is_child <- getNamespace("parallel")[["isChild"]]
  is.function(is_child) && is_child()
}

# A JVM keeps its performance counters in a file that is named after the process that started it.
has_java_counters <- function() {
  folders <- c("/tmp", dirname(tempdir()))
  length(Sys.glob(file.path(folders, "hsperfdata_*", Sys.getpid()))) > 0L
}

engine_jar <- function() {
  system.file("java", "bwbwg-bundle.jar", package = "bwbwg")
}

# Outside a UTF-8 locale Java cannot open a path with accents, so it gets a copy of the jar.
readable_jar <- function() {
  jar <- engine_jar()
  if (!nzchar(jar)) {
    stop_engine("This installation of bwbwg lacks its engine, java/bwbwg-bundle.jar. ", reinstall_advice)
  }
  if (rJava::.jcall(rJava::.jnew("java/io/File", jar), "Z", "canRead")) {
    return(jar)
  }
  copy <- tempfile("bwbwg", fileext = ".jar")
  file.copy(jar, copy)
  copy
}

# Java keeps an array until R collects its reference, and R feels no pressure from Java's heap.
release_java_memory <- function(bytes) {
  jvm$held_bytes <- jvm$held_bytes + bytes
  if (jvm$held_bytes > 2^26) {
    jvm$held_bytes <- 0
    gc(verbose = FALSE)
  }
}
