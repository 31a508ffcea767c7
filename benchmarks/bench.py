"""Measure every speed ratio of docs/performance.md in one run, and print its table. Run it with `make bench`."""

import json
import os
import shutil
import statistics
import subprocess
import sys
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

import bwbwg
from timing import HERE, PROCEDURE, ROOT, SHARED, duration, in_r, markdown, step, warm

OUT = ROOT / "build" / "bench"
M = 16
COMPASS = ["N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW"]
WIND = {"m": M, "alpha": 7, "epsilon": 1, "q": 0.873, "d": 0.823, "mu": 2.392, "beta": 0.298, "gamma": 1.781}
SPRING = r"2016-(03-(2[2-9]|3[01])|04-..|05-0[1-4]) (00|03|06|09|12|15|18|21):"
THE_PROCEDURE = "the paper's procedure in R"


@dataclass
class Ratio:
    """Our time against a baseline's. The target is a speed-up if `faster`, and otherwise a ceiling."""

    work: str
    seconds: float
    baseline: str
    baseline_seconds: float
    target: float
    faster: bool = True

    def cells(self) -> list[str]:
        ratio = self.baseline_seconds / self.seconds if self.faster else self.seconds / self.baseline_seconds
        met = ratio >= self.target if self.faster else ratio <= self.target
        shown = f"{ratio:,.0f}" if ratio >= 20 else f"{ratio:.2f}"
        return [
            f"{self.work}: {duration(self.seconds)}",
            f"{self.baseline}: {duration(self.baseline_seconds)}",
            f"{shown}× faster" if self.faster else f"{shown}× the time",
            f"{'≥' if self.faster else '≤'} {self.target:,g}" + ("" if met else ", missed"),
        ]


def on_real_wind(rows: pd.DataFrame, target: int) -> Iterator[Ratio]:
    size = f"{len(rows):,} rows"
    step(f"Real wind, {size}")
    k, x = rows["k"].to_numpy(), rows["x"].to_numpy()
    file = OUT / "rows.csv"
    rows.assign(sample=1).to_csv(file, index=False)
    procedure = in_r("procedure", M, file, PROCEDURE)
    scipy = warm(lambda: [stats.weibull_min.fit(x[k == sector], floc=0) for sector in range(M)])
    for language, seconds in ("Python", warm(lambda: bwbwg.fit_bwbwg(k, x, m=M))), ("R", in_r("bwbwg", M, file)):
        yield Ratio(f"fit from {language}, {size}", seconds, THE_PROCEDURE, procedure, target)
        yield Ratio(f"fit from {language}, {size}", seconds, "scipy's Weibull fit in each sector", scipy, 20)
    if len(rows) < 1000:
        seconds = warm(lambda: bwbwg.compare_models(k, x, m=M), 4)
        yield Ratio(f"`compare_models`, {size}", seconds, THE_PROCEDURE, procedure, 1)
    else:
        seconds = warm(lambda: bwbwg.fit_bwbwg_mixture(k, x, m=M, components=4), 4)
        yield Ratio(f"mixture of 4, {size}", seconds, THE_PROCEDURE, procedure, 10)


def on_many_rows() -> Iterator[Ratio]:
    step("Many rows from Python")
    rows = bwbwg.BWBWG(**WIND).rvs(10_000_000, random_state=1)  # type: ignore[arg-type]
    k, x = rows["direction"].to_numpy(), rows["x"].to_numpy()

    q, d, mu, beta, gamma = (WIND[name] for name in ("q", "d", "mu", "beta", "gamma"))

    def weight_and_rate(sectors: Any) -> tuple[Any, Any]:
        zeta = (sectors - WIND["alpha"]) % M
        return q**zeta + q ** (M - zeta), 1 - np.tanh(d) * np.cos(mu - 2 * np.pi * zeta / M)

    w, h = weight_and_rate(np.arange(M))

    def log_likelihood(log_w: Any, row_h: Any) -> float:
        terms = log_w + (gamma - 1) * np.log(x) - (beta * x) ** gamma * row_h
        return float(terms.sum() + len(x) * np.log(gamma * beta**gamma / np.sum(w / h)))

    def by_formula() -> float:
        row_w, row_h = weight_and_rate(k)
        return log_likelihood(np.log(row_w), row_h)

    seconds = warm(lambda: bwbwg.fit_bwbwg(k, x, m=M), 4)
    for how, work in ("row by row", by_formula), ("by look-up", lambda: log_likelihood(np.log(w)[k], h[k])):
        yield Ratio("fit from Python, 1e7 rows", seconds, f"one log-likelihood in numpy, {how}", warm(work), 1, False)

    k, x = k[:1_000_000], x[:1_000_000]
    labels = pd.Series(np.array(COMPASS)[k])
    indices = warm(lambda: bwbwg.fit_bwbwg(k, x, m=M))
    beyond = warm(lambda: bwbwg.fit_bwbwg(labels, x)) - warm(lambda: pd.factorize(labels))
    yield Ratio("1e6 compass labels, less `factorize`", beyond, "1e6 indices", indices, 3, False)


def on_first_call() -> Iterator[Ratio]:
    step("A new process")
    times: dict[str, list[float]] = {"bwbwg": [], "bare": []}
    for _ in range(11):
        for which, taken in times.items():
            taken.append(float(subprocess.check_output([sys.executable, HERE / "first_call.py", which])))
    ours, bare = map(statistics.median, times.values())
    yield Ratio("first fit from Python, with the JVM's start", ours, "a bare Py4J gateway's first call", bare, 2, False)


def in_the_jvm() -> Iterator[Ratio]:
    step("The engine, by JMH")
    classes, results = OUT / "classes", OUT / "jmh.json"
    shutil.rmtree(classes, ignore_errors=True)
    path = os.pathsep.join([str(classes), str(ROOT / "target" / "classes"), (OUT / "classpath").read_text()])
    processor = ["-processor", "org.openjdk.jmh.generators.BenchmarkProcessor"]
    subprocess.check_call(["javac", "-cp", path, "-d", classes, *processor, HERE / "EngineBenchmark.java"])
    subprocess.check_call(["java", "-cp", path, "org.openjdk.jmh.Main", "-v", "SILENT", "-rf", "json", "-rff", results])
    took = {
        (run["benchmark"].rpartition(".")[2], int(run["params"]["size"])): run["primaryMetric"]["score"]
        for run in json.loads(results.read_text())
    }
    yield Ratio(
        "fit in the JVM, 1e7 rows", took["rows", 10**7], "one read of both arrays", took["read", 10**7], 5, False
    )
    for what, size, ceiling in ("rows", 10**6, 12), ("groups", 100, 12), ("sectors", 36, 100):
        more = f"{10 * size:,} {what} in the JVM"
        yield Ratio(more, took[what, 10 * size], f"{size:,} {what}", took[what, size], ceiling, False)


def main() -> None:
    if not PROCEDURE.exists():
        sys.exit(f"The benchmark needs the test data and the paper's procedure, which lie beside the project: {SHARED}")
    warnings.simplefilter("ignore", bwbwg.BwbwgWarning)
    hours = pd.read_csv(SHARED / "data" / "beijing_dongsi.csv").dropna(subset=["wd", "WSPM"]).query("WSPM > 0")
    wind = pd.DataFrame({"k": hours["wd"].map(COMPASS.index), "x": hours["WSPM"]})
    spring = wind[hours.iloc[:, 0].str.match(SPRING)]
    parts = on_first_call(), on_real_wind(spring, 100), on_real_wind(wind, 3000), on_many_rows(), in_the_jvm()
    table = markdown(["Work", "Baseline", "Ratio", "Target"], [ratio.cells() for part in parts for ratio in part])
    (OUT / "table.md").write_text(table + "\n", encoding="utf-8")
    print(table)


if __name__ == "__main__":
    main()
