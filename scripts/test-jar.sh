#!/bin/sh
# Builds the Java example outside the checkout against the plain jar of `make dist`, and runs it on each JDK at hand.
# Usage: test-jar.sh WEATHER.csv
set -eu
cd "$(dirname "$0")/.."

version=$(sed -n 's:^  <version>\(.*\)</version>.*:\1:p' pom.xml)
stem=dist/bwbwg-$version
project=$(mktemp -d)
trap 'rm -rf "$project"' EXIT

fail() {
  echo "The plain jar: $1" >&2
  exit 1
}

jar tf "$stem-sources.jar" | grep -q '^org/bwbwg/fit/Fit.java' || fail "its sources are missing."
jar tf "$stem-javadoc.jar" | grep -q 'org/bwbwg/fit/Fit.html' || fail "its Javadoc is missing."
for notice in LICENSE.txt NOTICE.txt BUNDLED.txt; do
  jar tf target/bwbwg-bundle.jar | grep -qx "META-INF/$notice" || fail "the bundle lacks META-INF/$notice."
done

mvn --batch-mode --quiet install:install-file -DpomFile=pom.xml -Dfile="$stem.jar"
cp -R bindings/examples/java/. "$project"
mvn --batch-mode --quiet --file "$project/pom.xml" -Dbwbwg.version="$version" compile dependency:copy-dependencies
if ls "$project/target/dependency" | grep -e gson -e py4j; then
  fail "it brings the bridge's libraries with it."
fi

for java in $(realpath -q "$(command -v java)" /usr/lib/jvm/*/bin/java | sort -u); do
  release=$("$java" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p')
  [ "$release" -ge 17 ] || continue
  "$java" -cp "$project/target/classes:$project/target/dependency/*" example.Demo "$1" >"$project/output"
  # The maximum that the release 7129d6e found for these rows.
  grep -q 'Log-likelihood -44327.3' "$project/output" || fail "on Java $release the example prints $(cat "$project/output")"
  echo "The plain jar fits from another project on Java $release."
done
