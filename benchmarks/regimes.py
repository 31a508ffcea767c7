"""The hidden Markov model: its whole search against hmmlearn, and how its time and memory grow with the rows."""

import argparse
import json
import re
import statistics
import subprocess
import sys
import warnings
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import numpy as np
import pandas as pd
import psutil

import bwbwg
import records
from timing import Ratio, UnavailableError, once, step

STATES = 3
REPEATS = 3
SIZES = 10**4, 10**5, 10**6


def against_hmmlearn(options: argparse.Namespace) -> Iterator[Ratio]:
    """Dongsi's hours of 2014. hmmlearn fits normal laws to (u, v), and runs each start to its own tolerance."""
    try:
        from hmmlearn.hmm import GaussianHMM
    except ImportError as absent:
        raise UnavailableError("hmmlearn is not installed") from absent
    step("Regimes against hmmlearn")
    hours = pd.read_csv(records.find("beijing_dongsi.csv")).query("time.str.startswith('2014')")
    angle = hours["wd"].map(records.COMPASS.index).to_numpy() * np.pi / 8
    wind = hours["WSPM"].to_numpy()[:, None] * np.c_[np.sin(angle), np.cos(angle)]

    def ours() -> None:
        bwbwg.fit_bwbwg_hmm("wd", "WSPM", data=hours, time="time", resolution=0.1, states=STATES)

    def theirs() -> None:
        for seed in range(3):
            GaussianHMM(STATES, covariance_type="full", n_iter=1000, random_state=seed).fit(wind)

    # The two take turns, so that both meet the same load. The first turn warms them up.
    turns = [(once(ours, options.cpu), once(theirs, options.cpu)) for _ in range(1 + REPEATS)][1:]
    own, other = map(statistics.median, zip(*turns, strict=True))
    yield Ratio(f"the whole search for {STATES} regimes in {len(hours):,} hours", own, "3 starts of hmmlearn", other)


def longer_records(options: argparse.Namespace) -> Iterator[Ratio | list[str]]:
    """The mast's unrounded speeds, lap after lap. Each size has an engine of its own, so that its peak can be read."""
    if sys.platform != "linux":
        raise UnavailableError("the engine's peak memory is read from Linux's /proc")
    records.find("mast_2016.csv")
    took = {}
    for rows in SIZES:
        step(f"Regimes in {rows:,} rows")
        command = [sys.executable, __file__, str(rows), str(int(options.cpu))]
        took[rows] = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    for few, many in pairwise(SIZES):
        (short, small), (long, large) = took[few], took[many]
        work = f"{STATES} regimes in {many:,} rows"
        yield Ratio(work, long, f"{few:,} rows", short, faster=False)
        yield [f"{work}: {large:,.0f} MB", f"{few:,} rows: {small:,.0f} MB", f"{large / small:.2f}× the memory"]


def one_size(rows: int, cpu: bool) -> tuple[float, float]:
    """Return the time of one fit in a warm engine, and that engine's peak memory in MB."""

    def fit(record: pd.DataFrame) -> None:
        if not bwbwg.fit_bwbwg_hmm("direction", "speed", data=record, units="degrees", m=12, states=STATES).converged:
            sys.exit(f"The fit to {len(record):,} rows did not converge.")

    warnings.simplefilter("ignore", bwbwg.BwbwgWarning)
    record = records.mast(rows)
    fit(record[: SIZES[0]])
    took = once(lambda: fit(record), cpu)
    status = "".join(Path(f"/proc/{child.pid}/status").read_text() for child in psutil.Process().children(True))
    return took, sum(map(int, re.findall(r"VmHWM:\s*(\d+)", status))) / 1024


if __name__ == "__main__":
    print(json.dumps(one_size(int(sys.argv[1]), sys.argv[2] == "1")))
