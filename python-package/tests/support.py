"""What the tests share: places, sample data and real Python processes."""

import contextlib
import os
import subprocess
import sys
import textwrap
import time
from pathlib import Path

import numpy as np
import pandas as pd
import psutil
import pytest

ROOT = Path(__file__).resolve().parents[2]
COMPASS = ["N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW"]
PAPER_WIND = {"m": 16, "alpha": 7, "epsilon": 1, "q": 0.873, "d": 0.823, "mu": 2.392, "beta": 0.298, "gamma": 1.781}
RIVALS = ["weissvm", "ggssvm", "jw", "sector_weibull"]

# The start of every script that runs in a process of its own.
PRELUDE = f"""
import os, signal, sys, time
import numpy as np
import bwbwg

rng = np.random.default_rng(1)
k, x = rng.integers(0, 16, 300), 4 * rng.weibull(2, 300)

def fit(scale=1):
    return bwbwg.fit_bwbwg(k, scale * x, m=16)

def long_job():
    bwbwg.simulation_study(bwbwg.BWBWG(**{PAPER_WIND}), n=2000, replicates=1_000_000, seed=1)

def jvms():
    import psutil
    return [child for child in psutil.Process().children() if child.name() == "java" and child.status() != "zombie"]
"""


def command(script, python=sys.executable):
    return [str(python), "-u", "-c", PRELUDE + textwrap.dedent(script)]


def environment(changes):
    """Return this process's environment with changes, in which None removes a variable."""
    return {name: str(value) for name, value in {**os.environ, **(changes or {})}.items() if value is not None}


def run(arguments, env=None, **settings):
    done = subprocess.run(arguments, env=environment(env), capture_output=True, text=True, timeout=300, **settings)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def run_python(script, env=None, python=sys.executable, **settings):
    return run(command(script, python), env, **settings)


@contextlib.contextmanager
def running_python(script, env=None, **settings):
    """Start a script in a process group of its own, as a shell would."""
    settings = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **settings}
    with subprocess.Popen(
        command(script), env=environment(env), text=True, start_new_session=True, **settings
    ) as child:
        try:
            yield child
        finally:
            child.kill()


def eventually(condition, seconds=20):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "The condition never came true."
        time.sleep(0.02)


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def shared(name):
    """Return a file of the public test data, or of the reference values. `make data` puts some records under build."""
    places = (ROOT, ROOT.parent / "shared", ROOT / "build")
    path = next((place / name for place in places if (place / name).exists()), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"../shared/{name} is absent")
    return path


def real_rows(case):
    """Return the frame of a case in bindings/conformance/reference.json."""
    import bwbwg

    data = pd.read_csv(shared("data/" + case["file"]))
    if "keep" in case:
        data = data[data[case["keep"]["column"]].str.match(case["keep"]["pattern"])]
    return bwbwg.daily_peaks(data=data, **case["peaks"]) if "peaks" in case else data


def assert_same_fit(actual, expected, tolerance=1e-9):
    assert (actual.m, actual.nobs, actual.alpha) == (expected.m, pytest.approx(expected.nobs), expected.alpha)
    assert actual.epsilon == expected.epsilon
    assert actual.loglik == pytest.approx(expected.loglik, abs=1e-6)
    np.testing.assert_allclose(actual.params, expected.params, rtol=0, atol=tolerance)
