"""Measure the tables of docs/performance.md. Run it with `make bench`, or `make bench PARTS="waits release"`."""

import argparse
import re
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator

import baselines
import bwbwg
import regimes
import sessions
from timing import OUT, ROOT, Ratio, UnavailableError, markdown

Measure = Callable[[argparse.Namespace], Iterable[Ratio | list[str]]]
RATIOS = ["Work", "Baseline", "Ratio"]
PAGE = ROOT / "docs" / "performance.md"

# Each part is one table: its head, and the functions that yield its rows.
PARTS: dict[str, tuple[list[str], list[Measure]]] = {
    "waits": (["Step", "Time"], [sessions.waits]),
    "release": (RATIOS, [sessions.airport, sessions.mast, sessions.early_calls, sessions.unrounded, sessions.degrees]),
    "baselines": (RATIOS, [baselines.first_call, baselines.small_wind, baselines.long_wind, baselines.many_rows]),
    "regimes": (RATIOS, [regimes.against_hmmlearn, regimes.longer_records]),
    "engine": (RATIOS, [baselines.in_the_jvm, baselines.record_checks]),
}


def rows(measures: list[Measure], options: argparse.Namespace) -> Iterator[list[str]]:
    for measure in measures:
        if options.only and measure.__name__ not in options.only:
            continue
        try:
            yield from (row.cells() if isinstance(row, Ratio) else row for row in measure(options))
        except UnavailableError as reason:
            print(f"{measure.__name__} is skipped, since {reason}.", file=sys.stderr)


def refill(part: str, table: str) -> None:
    """Replace the table that follows a part's marker in the manual."""
    marker = f"<!-- make bench PARTS={part} -->\n"
    page, found = re.subn(re.escape(marker) + r"(\|.*\n)*", lambda _: marker + table + "\n", PAGE.read_text("utf-8"))
    if not found:
        sys.exit(f"{PAGE} has no line {marker}")
    PAGE.write_text(page, "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; all by default")
    parser.add_argument("--only", nargs="+", metavar="FUNCTION", help="only these functions of the parts")
    parser.add_argument("--write", action="store_true", help="put the tables into docs/performance.md")
    parser.add_argument("--cpu", action="store_true", help="time sessions by processor time, on a busy Linux machine")
    parser.add_argument("--replicates", type=int, default=999, help="resamples in a session's bootstrap")
    parser.add_argument("--released", metavar="FOLDER", help=f"a checkout of {sessions.RELEASE} with its jar built")
    options = parser.parse_args()
    if unknown := [part for part in options.parts if part not in PARTS]:
        parser.error(f"there is no part {unknown[0]}; choose from {', '.join(PARTS)}")
    warnings.simplefilter("ignore", bwbwg.BwbwgWarning)
    OUT.mkdir(parents=True, exist_ok=True)
    for part in options.parts or PARTS:
        head, measures = PARTS[part]
        table = markdown(head, list(rows(measures, options)))
        (OUT / f"{part}.md").write_text(table + "\n", encoding="utf-8")
        print(table + "\n", flush=True)
        if options.write:
            refill(part, table)


if __name__ == "__main__":
    main()
