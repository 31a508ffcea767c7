"""The parts of the benchmark that set warm calls against other programs, and the engine against itself."""

import json
import os
import shutil
import statistics
import subprocess
import sys
from argparse import Namespace
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

import bwbwg
import records
from records import COMPASS
from timing import HERE, OUT, PROCEDURE, ROOT, Ratio, UnavailableError, in_r, step, warm

M = 16
WIND = {"m": M, "alpha": 7, "epsilon": 1, "q": 0.873, "d": 0.823, "mu": 2.392, "beta": 0.298, "gamma": 1.781}
THE_PROCEDURE = "the paper's procedure in R"


def small_wind(options: Namespace) -> Iterator[Ratio]:
    """Time the paper's design: six weeks at every third hour."""
    rows = records.mast(6 * 24 * 44).iloc[::18]
    yield from on_real_wind(records.in_sectors(rows["direction"], rows["speed"], M))


def long_wind(options: Namespace) -> Iterator[Ratio]:
    yield from on_real_wind(records.dongsi())


def on_real_wind(rows: pd.DataFrame) -> Iterator[Ratio]:
    size = f"{len(rows):,} rows"
    step(f"Real wind, {size}")
    k, x = rows["k"].to_numpy(), rows["x"].to_numpy()
    file = OUT / "rows.csv"
    rows.assign(sample=1).to_csv(file, index=False)
    procedure = in_r("procedure", M, file, PROCEDURE)
    scipy = warm(lambda: [stats.weibull_min.fit(x[k == sector], floc=0) for sector in range(M)])
    for language, seconds in ("Python", warm(lambda: bwbwg.fit_bwbwg(k, x, m=M))), ("R", in_r("bwbwg", M, file)):
        yield Ratio(f"fit from {language}, {size}", seconds, THE_PROCEDURE, procedure)
        yield Ratio(f"fit from {language}, {size}", seconds, "scipy's Weibull fit in each sector", scipy)
    if len(rows) < 1000:
        seconds = warm(lambda: bwbwg.compare_models(k, x, m=M), 4)
        yield Ratio(f"`compare_models`, {size}", seconds, THE_PROCEDURE, procedure)
    else:
        seconds = warm(lambda: bwbwg.fit_bwbwg_mixture(k, x, m=M, components=4), 4)
        yield Ratio(f"mixture of 4, {size}", seconds, THE_PROCEDURE, procedure)


def many_rows(options: Namespace) -> Iterator[Ratio]:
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
        yield Ratio("fit from Python, 1e7 rows", seconds, f"one log-likelihood in numpy, {how}", warm(work), False)

    k, x = k[:1_000_000], x[:1_000_000]
    labels = pd.Series(np.array(COMPASS)[k])
    indices = warm(lambda: bwbwg.fit_bwbwg(k, x, m=M))
    beyond = warm(lambda: bwbwg.fit_bwbwg(labels, x)) - warm(lambda: pd.factorize(labels))
    yield Ratio("1e6 compass labels, less `factorize`", beyond, "1e6 indices", indices, False)


def first_call(options: Namespace) -> Iterator[Ratio]:
    step("A new process")
    times: dict[str, list[float]] = {"bwbwg": [], "bare": []}
    for _ in range(11):
        for which, taken in times.items():
            taken.append(float(subprocess.check_output([sys.executable, HERE / "first_call.py", which])))
    ours, bare = map(statistics.median, times.values())
    yield Ratio("first fit from Python, with the JVM's start", ours, "a bare Py4J gateway's first call", bare, False)


def record_checks(options: Namespace) -> Iterator[list[str]]:
    step("The checks on a record")
    profiled = ["-XX:+UnlockDiagnosticVMOptions", "-XX:+DebugNonSafepoints", "-Dbwbwg.threads=1"]
    command = ["java", *profiled, "-cp", str(ROOT / "target" / "bwbwg-bundle.jar"), str(HERE / "InputBenchmark.java")]
    for line in subprocess.check_output(command, text=True).splitlines():
        step_of_x, rows, in_checks, samples = map(float, line.split())
        work = f"the checks on {rows:,.0f} {'rounded' if step_of_x else 'unrounded'} rows"
        yield [work, f"their fit: {samples:,.0f} samples of a profiler", f"{in_checks / samples:.1%} of the time"]


def in_the_jvm(options: Namespace) -> Iterator[Ratio]:
    if not (OUT / "classpath").exists():
        raise UnavailableError("JMH is not set up, which `make bench` does")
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
    yield Ratio("fit in the JVM, 1e7 rows", took["rows", 10**7], "one read of both arrays", took["read", 10**7], False)
    for what, size in ("rows", 10**6), ("groups", 100), ("sectors", 36):
        more = f"{10 * size:,} {what} in the JVM"
        yield Ratio(more, took[what, 10 * size], f"{size:,} {what}", took[what, size], False)
