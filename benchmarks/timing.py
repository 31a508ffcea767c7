"""What the benchmarks share: places, a stopwatch, R, and the table of ratios."""

import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import psutil

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
OUT = ROOT / "build" / "bench"
PROCEDURE = ROOT / "reference" / "paper_method.R"


class UnavailableError(Exception):
    """Something that a measurement needs is absent, so it is skipped."""


@dataclass
class Ratio:
    """Our time against a baseline's, as a speed-up if `faster` and it is one, or else as a multiple of its time."""

    work: str
    seconds: float
    baseline: str
    baseline_seconds: float
    faster: bool = True

    def cells(self) -> list[str]:
        faster = self.faster and self.seconds <= self.baseline_seconds
        ratio = self.baseline_seconds / self.seconds if faster else self.seconds / self.baseline_seconds
        shown = f"{ratio:,.0f}" if ratio >= 20 else f"{ratio:.2f}"
        return [
            f"{self.work}: {duration(self.seconds)}",
            f"{self.baseline}: {duration(self.baseline_seconds)}",
            f"{shown}× faster" if faster else f"{shown}× the time",
        ]


def processor_seconds() -> float:
    """Return the processor time of this process and its JVM."""
    return time.process_time() + sum(sum(child.cpu_times()[:2]) for child in psutil.Process().children(True))


def once(work: Callable[[], object], cpu: bool = False) -> float:
    """Return the time of a call: by the clock, or on the processors."""
    clock = processor_seconds if cpu else time.perf_counter
    start = clock()
    work()
    return clock() - start


def warm(work: Callable[[], object], seconds: float = 2) -> float:
    """Return the median time of a call: after so many seconds of calls, over as many more, and at least three calls."""
    for fewest in (1, 3):
        times: list[float] = []
        end = time.perf_counter() + seconds
        while len(times) < fewest or time.perf_counter() < end:
            times.append(once(work))
    return statistics.median(times)


def in_r(what: str, m: int, *files: Path) -> float:
    """Return the seconds that timing.R measures."""
    if not shutil.which("Rscript"):
        raise UnavailableError("R is not installed")
    command = ["Rscript", str(HERE / "timing.R"), what, str(m), *map(str, files)]
    return float(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


def step(text: str) -> None:
    print(f"{text} ...", file=sys.stderr, flush=True)


def duration(seconds: float) -> str:
    if seconds >= 100:
        return f"{seconds:,.0f} s"
    return f"{seconds:.3g} s" if seconds >= 1 else f"{min(seconds * 1000, 999):.3g} ms"


def markdown(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join("| " + " | ".join(row) + " |" for row in [head, ["---"] * len(head), *rows])
