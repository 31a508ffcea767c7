"""The parts of the benchmark that time whole sessions: what a user waits for, and the same under the first release."""

import json
import os
import shutil
import statistics
import subprocess
import sys
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

import records
from timing import HERE, OUT, PROCEDURE, ROOT, Ratio, UnavailableError, duration, in_r, step

RELEASE = "7129d6e"


def run(session: str, options: Namespace, checkout: Path = ROOT, times: int = 1) -> dict[str, float]:
    """Return the median seconds of each step of a session, over so many new processes."""
    environment = {**os.environ, "PYTHONPATH": str(checkout / "python-package" / "src")}
    clock = "cpu" if options.cpu else "wall"
    command = [sys.executable, str(HERE / "session.py"), session, str(options.replicates), clock]
    runs = [json.loads(subprocess.check_output(command, env=environment)) for _ in range(times)]
    return {name: statistics.median(one[name] for one in runs) for name in runs[0]}


def released(options: Namespace) -> Path:
    """Return a checkout of the first release with its jar built."""
    if options.released:
        return Path(options.released).resolve()
    checkout = OUT / RELEASE
    if not (checkout / "target" / "bwbwg-bundle.jar").exists():
        step(f"Building {RELEASE}")
        archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=False)
        if archive.returncode:
            raise UnavailableError(f"this clone lacks the commit {RELEASE}")
        shutil.rmtree(checkout, ignore_errors=True)
        checkout.mkdir()
        subprocess.run(["tar", "-x"], input=archive.stdout, cwd=checkout, check=True)
        subprocess.check_call(["mvn", "--batch-mode", "--quiet", "package", "-Dmaven.test.skip"], cwd=checkout)
    return checkout


def _against(session: str, options: Namespace, works: dict[str, str], times: int = 1) -> Iterator[Ratio]:
    old = released(options)
    step(f"The session {session}, now and at {RELEASE}")
    now, before = run(session, options, ROOT, times), run(session, options, old, times)
    for name, work in works.items():
        yield Ratio(work, now[name], RELEASE, before[name])


def airport(options: Namespace) -> Iterator[Ratio]:
    records.jfk()
    works = {
        "fit": "airport, warm fit",
        "bootstrap": f"airport, {options.replicates} block resamples",
        "mixture": "airport, mixture of 5",
        "mixture bootstrap": f"that mixture, {options.replicates} block resamples",
    }
    yield from _against("airport", options, works)


def early_calls(options: Namespace) -> Iterator[Ratio]:
    records.jfk()
    works = {"first": "airport without the two options, first fit", "early": "the same, calls 2 to 20"}
    yield from _against("early", options, works, 5)


def mast(options: Namespace) -> Iterator[Ratio]:
    records.mast(1)
    works = {"eight": "mast, 50,000 rows, mixture of 8", "auto": 'mast, 80,000 rows, `"auto"`'}
    yield from _against("mast", options, works)


def degrees(options: Namespace) -> Iterator[Ratio]:
    records.mast(1)
    yield from _against("degrees", options, {"replicate": "mast in whole knots, m = 360, a resample"})


def unrounded(options: Namespace) -> Iterator[Ratio]:
    rows = records.mast(35_000)
    [ours] = _against("unrounded", options, {"fit": "mast, 35,000 rows, after 150 calls"}, 3)
    yield ours
    file = OUT / "rows.csv"
    records.in_sectors(rows["direction"], rows["speed"], 16).assign(sample=1).to_csv(file, index=False)
    yield Ratio(ours.work, ours.seconds, "the paper's procedure in R", in_r("procedure", 16, file, PROCEDURE))


def waits(options: Namespace) -> Iterator[list[str]]:
    """Yield the rows of the table of what a user waits for."""
    records.jfk()
    step("The README's example and the walk-through")
    for work, seconds in run("walk_through", options, times=3).items():
        yield [work, duration(seconds)]
