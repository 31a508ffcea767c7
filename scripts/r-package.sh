#!/bin/sh
# Builds and checks the R package. All it writes is under build/ and dist/, apart from generated files that are committed.
set -eu
cd "$(dirname "$0")/.."

usage="usage: $0 COMMAND
  build          the tarball, with target/bwbwg-bundle.jar in it, into dist/
  install        that tarball into build/r-library, unless it is current
  test [FILTER]  the tests whose file names match FILTER, on that installation
  lint           every R file in the repository
  document       r-package/man and r-package/NAMESPACE, from the roxygen comments"

jar=target/bwbwg-bundle.jar
library=$PWD/build/r-library
version=$(sed -n 's:^  <version>\(.*\)</version>.*:\1:p' pom.xml)
tarball=dist/bwbwg_$version.tar.gz

make_temporary() {
  temporary=$(mktemp -d)
  trap 'rm -rf "$temporary"' EXIT
}

build() (
  [ -f "$jar" ] || { echo "$jar is missing. Build it with: mvn package" >&2; exit 1; }
  make_temporary
  # The version's one place is pom.xml, but R wants it spelt out.
  if ! grep -qxF "Version: $version" r-package/DESCRIPTION; then
    sed "s/^Version: .*/Version: $version/" r-package/DESCRIPTION >"$temporary/DESCRIPTION"
    cp "$temporary/DESCRIPTION" r-package/DESCRIPTION
  fi
  cp -RL r-package "$temporary/bwbwg"
  rm "$temporary/bwbwg/configure" "$temporary/bwbwg/configure.win"
  # java/ holds links to the engine's sources, which a clone without symbolic links has as small text files.
  rm -r "$temporary/bwbwg/java"
  mkdir -p "$temporary/bwbwg/java/src"
  cp pom.xml "$temporary/bwbwg/java/"
  cp -R src/main "$temporary/bwbwg/java/src/"
  # The sources are ASCII, and only roxygen wants an encoding named. R CMD check would then warn in the C locale.
  grep -v '^Encoding:' r-package/DESCRIPTION >"$temporary/bwbwg/DESCRIPTION"
  mkdir -p "$temporary/bwbwg/inst/java" dist
  cp "$jar" "$temporary/bwbwg/inst/java/"
  (cd "$temporary" && R CMD build bwbwg >log 2>&1) || { cat "$temporary/log" >&2; exit 1; }
  mv "$temporary/bwbwg_$version.tar.gz" "$tarball"
  echo "Built $tarball"
)

install() (
  stamp=$library/bwbwg/DESCRIPTION
  if [ -f "$stamp" ] && [ -f "$tarball" ] && [ -z "$(find r-package pom.xml "$jar" -newer "$stamp")" ]; then
    exit 0
  fi
  build
  mkdir -p "$library"
  log=$(R CMD INSTALL --library="$library" "$tarball" 2>&1) || { echo "$log" >&2; exit 1; }
)

case "${1:-}" in
  build) build ;;
  install) install ;;
  test)
    install
    # Some tests need text beyond ASCII, and are skipped without it.
    if [ "$(locale charmap 2>/dev/null)" != UTF-8 ] && [ "$(LC_ALL=C.UTF-8 locale charmap 2>/dev/null)" = UTF-8 ]; then
      export LC_ALL=C.UTF-8
    fi
    R_LIBS=$library${R_LIBS:+:$R_LIBS} NOT_CRAN=true Rscript r-package/tools/test.R "${2:-}"
    ;;
  lint) Rscript r-package/tools/lint.R ;;
  document) Rscript -e 'roxygen2::roxygenise("r-package", load_code = "source")' ;;
  *) echo "$usage" >&2; exit 2 ;;
esac
