"""Time one user's session in a process of its own, and print the seconds of each step as JSON.

Usage: python session.py SESSION REPLICATES CLOCK

All but the walk-through call only what the first release has, so that they can time either version.
CLOCK is "wall" or "cpu".
"""

import functools
import json
import statistics
import sys
import warnings
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

import bwbwg
import records
import timing

Steps = Iterator[tuple[str, float]]
AIRPORT: dict[str, Any] = {"m": 36, "resolution": records.KNOT_IN_MPH, "calm": 2.5 * records.KNOT_IN_MPH}


def mean(work: Callable[[], object], calls: int = 1) -> float:
    return timing.once(lambda: [work() for _ in range(calls)], cpu=sys.argv[3] == "cpu") / calls


def on_jfk(function: Callable[..., Any], **options: Any) -> Callable[..., Any]:
    return functools.partial(function, "wind_dir", "wind_speed", data=records.jfk(), units="degrees", **options)


def resampling(fit: Any, replicates: int) -> float:
    return mean(lambda: bwbwg.bootstrap(fit, replicates, block="auto", seed=1))


def airport(replicates: int) -> Steps:
    fit, mixture = on_jfk(bwbwg.fit_bwbwg, **AIRPORT), on_jfk(bwbwg.fit_bwbwg_mixture, components=5, **AIRPORT)
    mean(fit, 150)
    yield "fit", statistics.median(mean(fit, 10) for _ in range(5))
    yield "bootstrap", resampling(fit(), replicates)
    five = mixture()
    yield "mixture", statistics.median(mean(functools.partial(mixture, seed=seed)) for seed in (1, 2, 3))
    yield "mixture bootstrap", resampling(five, replicates)


def mast(replicates: int) -> Steps:
    def mixture(rows: int, components: Any, seed: int = 1) -> float:
        data = records.mast(rows)
        options: dict[str, Any] = {"data": data, "units": "degrees", "m": 12, "components": components}
        return mean(lambda: bwbwg.fit_bwbwg_mixture("direction", "speed", seed=seed, **options))

    mixture(5_000, 3)
    yield "eight", statistics.median(mixture(50_000, 8, seed) for seed in (1, 2, 3))
    yield "auto", mixture(80_000, "auto")


def degrees(replicates: int) -> Steps:
    hours = records.mast(6 * 8760).iloc[::6]
    knots = np.round(hours["speed"] / records.KNOT)
    fit = bwbwg.fit_bwbwg(hours["direction"], knots, units="degrees", m=360, resolution=1, calm=2.5)
    few = max(2, replicates // 25)
    yield "replicate", resampling(fit, few) / few


def unrounded(replicates: int) -> Steps:
    mast = records.mast(35_000)
    rows = records.in_sectors(mast["direction"], mast["speed"], 16)
    fit = functools.partial(bwbwg.fit_bwbwg, rows["k"].to_numpy(), rows["x"].to_numpy(), m=16)
    mean(fit, 150)
    yield "fit", statistics.median(mean(fit, 10) for _ in range(5))


def early(replicates: int) -> Steps:
    fit = on_jfk(bwbwg.fit_bwbwg)
    yield "first", mean(fit)
    yield "early", mean(fit, 19)


def walk_through(replicates: int) -> Steps:
    measured = {**AIRPORT, "m": 12, "x_units": "mph", "time": "time_hour"}
    fit, mixture = on_jfk(bwbwg.fit_bwbwg, **measured), on_jfk(bwbwg.fit_bwbwg_mixture, **measured)
    curve = {"speed": [3, 5, 7, 9, 11, 13, 25], "kW": [0, 160, 470, 1000, 1660, 2000, 2000]}
    made: list[Any] = []
    yield "the first `fit_bwbwg`, with Java's start", mean(lambda: made.append(fit()))
    yield "`fit_bwbwg_mixture`, with its size chosen", mean(lambda: made.append(mixture()))
    yield "`sector_table`", mean(lambda: bwbwg.sector_table(made[1]))
    yield "`energy_yield`", mean(lambda: bwbwg.energy_yield(made[1], curve))
    yield "each of the next 19 calls of `fit_bwbwg`", mean(fit, 19)
    yield (
        "`compare_models` with a mixture, in 5 folds",
        mean(on_jfk(bwbwg.compare_models, mixture=4, folds=5, **measured)),
    )
    yield f"`bootstrap` of the single fit, {replicates} block resamples", resampling(made[0], replicates)
    yield f"`bootstrap` of the mixture, {replicates} block resamples", resampling(made[1], replicates)


SESSIONS = {session.__name__: session for session in (airport, mast, degrees, unrounded, early, walk_through)}

if __name__ == "__main__":
    warnings.simplefilter("ignore", bwbwg.BwbwgWarning)
    print(json.dumps(dict(SESSIONS[sys.argv[1]](int(sys.argv[2])))))
