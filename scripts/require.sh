#!/bin/sh
# Checks for the tools that the build cannot bring itself, and says what to install.
# Usage: require.sh java | require.sh python COMMAND
set -eu

lacks() {
  echo "bwbwg cannot be built without $1." >&2
  echo "Debian and Ubuntu: apt install $2; macOS: brew install $3" >&2
  exit 1
}

case $1 in
  java)
    javac=${JAVA_HOME:+$JAVA_HOME/bin/}javac
    release=$("$javac" -version 2>/dev/null | sed -n 's/^javac \([0-9]*\).*/\1/p')
    [ "${release:-0}" -ge 17 ] || lacks "a JDK, version 17 or newer (tried: $javac)" default-jdk-headless openjdk
    command -v mvn >/dev/null || lacks "Maven (no mvn on the PATH)" maven maven
    ;;
  python)
    "$2" -c 'import sys; sys.exit(sys.version_info < (3, 10))' 2>/dev/null ||
      lacks "Python 3.10 or newer (tried: $2; name another with PYTHON=)" python3 python
    "$2" -c 'import ensurepip, venv' 2>/dev/null || lacks "Python's venv module" python3-venv python
    ;;
esac
