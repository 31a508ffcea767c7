"""Build hooks: the version comes from pom.xml, and every package carries the engine's jar.

In a checkout the jar is built with Maven. An sdist has no pom.xml, and holds the version and the jar already.
"""

from __future__ import annotations

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface

JAR = "bwbwg-bundle.jar"
ADVICE = (
    "Install a JDK, version 17 or newer, and Maven (Debian and Ubuntu: apt install default-jdk-headless maven; "
    "macOS: brew install maven), or install bwbwg from a wheel, which needs neither."
)


def checkout(package: Path) -> Path:
    if not (package.parent / "pom.xml").is_file():
        raise SystemExit(f"bwbwg builds from a whole checkout or from its sdist, but {package.parent} has no pom.xml.")
    return package.parent


def is_sdist(package: Path) -> bool:
    return (package / "PKG-INFO").is_file()


def build_jar(root: Path) -> Path:
    """Return the checkout's jar, built first unless it is newer than all its sources."""
    jar = root / "target" / JAR
    sources = [root / "pom.xml", *(root / "src" / "main").rglob("*")]
    if jar.is_file() and jar.stat().st_mtime >= max(source.stat().st_mtime for source in sources):
        return jar
    home = os.environ.get("JAVA_HOME")
    javac = shutil.which("javac", path=os.path.join(home, "bin") if home else None)
    maven = shutil.which("mvn")
    if not (javac and maven):
        jdk = f"a JDK (no javac in JAVA_HOME, {home})" if home else "a JDK (no javac on PATH)"
        absent = [name for name, found in [(jdk, javac), ("Maven (no mvn on PATH)", maven)] if not found]
        raise SystemExit(f"Building bwbwg's Java engine needs {' and '.join(absent)}. {ADVICE}")
    command = [maven, "--batch-mode", "--quiet", "package", "-Dmaven.test.skip"]
    done = subprocess.run(command, cwd=root, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)
    if done.returncode != 0:
        output = done.stdout.decode(errors="replace")[-4000:]
        raise SystemExit(f"{output}\nMaven could not build bwbwg's Java engine; its output is above. {ADVICE}")
    return jar


class VersionHook(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        # Hatchling reads an sdist's version from its PKG-INFO.
        if not is_sdist(Path(self.root)):
            metadata["version"] = ElementTree.parse(checkout(Path(self.root)) / "pom.xml").findtext("{*}version")


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        package = Path(self.root)
        jar = package / "src" / "bwbwg" / JAR if is_sdist(package) else build_jar(checkout(package))
        # An editable install runs the checkout's own jar, so that it follows each new build.
        if version != "editable":
            build_data["force_include"][str(jar)] = (
                f"src/bwbwg/{JAR}" if self.target_name == "sdist" else f"bwbwg/{JAR}"
            )
