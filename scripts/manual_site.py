"""Build the manual and the three API references into a searchable site in build/site. Run it with `make docs`.

The pages keep their places in the repository, so that the same links work in both. Python's reference comes from its
docstrings, R's from its help pages, and Java's is the Javadoc of `make dist`.
"""

import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import bwbwg

ROOT = Path(__file__).resolve().parents[1]
PAGES = ROOT / "build" / "site-pages"
API = PAGES / "api"
GATHERED = [
    *("README.md", "CONTRIBUTING.md", "CITATION.cff", "LICENSE", "docs/**/*.*", "reference/README.md"),
    *("bindings/**/*.md", "bindings/examples/*.java"),
]


def gather() -> None:
    """Copy the manual, and the files to which it links."""
    shutil.rmtree(PAGES, ignore_errors=True)
    for file in (file for pattern in GATHERED for file in ROOT.glob(pattern)):
        copy = PAGES / file.relative_to(ROOT)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(file, copy)
    API.mkdir()


def python_reference() -> None:
    """Write a page on which mkdocstrings puts each public name."""
    entries = "".join(f"\n::: bwbwg.{name}\n" for name in sorted(bwbwg.__all__, key=str.lower))
    (API / "python.md").write_text("# Python reference\n" + entries, encoding="utf-8")


def java_reference() -> None:
    """Unpack the Javadoc, and list its classes on a page that the site's search covers."""
    with zipfile.ZipFile(ROOT / "dist" / f"bwbwg-{bwbwg.__version__}-javadoc.jar") as jar:
        jar.extractall(API / "javadoc")
    text = "# Java reference\n\nThe [Javadoc](javadoc/index.html) has a search of its own, which also finds methods.\n"
    for package in sorted(summary.parent for summary in API.glob("javadoc/**/package-summary.html")):
        classes = [page for page in sorted(package.glob("[A-Z]*.html")) if "." not in page.stem]
        links = ", ".join(f"[{page.stem}]({page.relative_to(API).as_posix()})" for page in classes)
        text += f"\n## org.bwbwg.{package.name}\n\n{links}\n"
    (API / "java.md").write_text(text, encoding="utf-8")


if __name__ == "__main__":
    gather()
    python_reference()
    subprocess.run(["Rscript", ROOT / "r-package" / "tools" / "help-pages.R", API], cwd=ROOT, check=True)
    java_reference()
    subprocess.run([sys.executable, "-m", "mkdocs", "build", "-f", ROOT / "config" / "mkdocs.yml"], check=True)
    print("To read and search the site: python3 -m http.server --bind 127.0.0.1 --directory build/site")
