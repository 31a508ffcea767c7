#!/bin/sh
# Makes sure of R and of the R packages that building, linting and testing need. What is absent is installed from
# Debian's packages; where that cannot be done, the script says what is missing and fails.
set -eu

packages="rJava jsonlite generics testthat withr processx xml2 pkgload lintr roxygen2 remotes circular tibble data.table"
packages="$packages bit64 broom dplyr ggplot2 knitr markdown units"

# Prints the names of the Debian packages that would supply what is absent.
absent() {
  if command -v Rscript >/dev/null 2>&1; then
    # shellcheck disable=SC2086
    names=$(Rscript -e 'wanted <- commandArgs(TRUE); cat(setdiff(wanted, basename(find.package(wanted, quiet = TRUE))))' $packages)
  else
    names=$packages
    printf 'r-base-core '
  fi
  for name in $names; do
    printf 'r-cran-%s ' "$name" | tr '[:upper:]' '[:lower:]'
  done
  # The tests compile German and Turkish locales from these sources.
  if [ -f /etc/debian_version ] && [ ! -f /usr/share/i18n/locales/tr_TR ]; then
    printf 'locales '
  fi
  # R CMD check asks for it in any package that has a vignette.
  if [ -f /etc/debian_version ] && ! command -v qpdf >/dev/null 2>&1; then
    printf 'qpdf '
  fi
}

give_up() {
  echo "R is not ready: $1" >&2
  echo "Missing, by their Debian names: $missing" >&2
  echo "Elsewhere, install R 4.1 or newer and these packages from CRAN: $packages" >&2
  exit 1
}

missing=$(absent)
[ -n "$missing" ] || exit 0

command -v apt-get >/dev/null 2>&1 || give_up "there is no apt-get to install with."
as_root=
if [ "$(id -u)" -ne 0 ]; then
  command -v sudo >/dev/null 2>&1 || give_up "installing needs root, and there is no sudo."
  # Without a terminal nobody can type a password.
  if [ -t 0 ]; then as_root=sudo; else as_root="sudo -n"; fi
fi

echo "Installing $missing"
apt_get="$as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120"
$apt_get update || echo "apt-get update failed; trying the package lists at hand." >&2
# shellcheck disable=SC2086
$apt_get install -y --no-install-recommends $missing >/dev/null || give_up "apt-get could not install it."

missing=$(absent)
[ -z "$missing" ] || give_up "the R on the PATH, $(command -v Rscript), does not see Debian's packages."
