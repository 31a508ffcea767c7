"""Writes the samples of a new format of stored results: python python-package/tests/store_samples.py

Run it once, after raising FORMAT. The samples of a released format are never written again.
"""

import pickle
import sys
import warnings
from pathlib import Path

import pandas as pd

import bwbwg
from bwbwg._result import FORMAT, Result
from support import COMPASS, PAPER_WIND

STORED = Path(__file__).parent / "stored"


def one_of_each_kind():
    wind = bwbwg.BWBWG(**PAPER_WIND)
    rows = wind.rvs(200, random_state=1)
    rows["direction"] = [COMPASS[k // 4 * 4] for k in rows["direction"]]
    given = {"direction": "direction", "x": "x", "data": rows}
    fit, rival = bwbwg.fit_bwbwg(**given), bwbwg.fit_cylindrical(**given, model="weissvm")
    hours = pd.date_range("2023-10-25", periods=200, freq=pd.offsets.Hour(), tz="Europe/Rome", name="time")
    in_time = given | {"data": rows.set_axis(hours), "time": "time", "x_units": "knots"}
    timed = bwbwg.fit_bwbwg(**in_time, missing={"x": 99}, codes={"variable": "?"})
    return {
        "bwbwg": wind,
        "distribution": rival.distribution,
        "magnitude": fit.distribution.x(["N", "W"]),
        "fit": fit,
        "fit-regression": bwbwg.fit_bwbwg_regression(**given),
        "fit-rounded": bwbwg.fit_bwbwg(**given | {"data": rows.round()}, resolution=1),
        "fit-stream": bwbwg.fit_bwbwg(**given | {"data": [rows.round(1)]}),
        "fit-timed": timed,
        "fit-weissvm": rival,
        **{f"fit-{model}": bwbwg.fit_cylindrical(**given, model=model) for model in ("ggssvm", "jw", "sector_weibull")},
        "mixture": bwbwg.fit_bwbwg_mixture(**given, components=2),
        "hmm": bwbwg.fit_bwbwg_hmm(**in_time, states=2),
        "persistence": bwbwg.fit_persistence(timed),
        "test": bwbwg.independence_test(fit),
        "goodness": bwbwg.goodness_of_fit(fit, seed=1),
        "homogeneity": bwbwg.homogeneity_test(**given, by=["A", "B"] * 100),
        "bootstrap": bwbwg.bootstrap(fit, 20, seed=1),
        "simulation": bwbwg.simulation_study(wind, 50, 10, seed=1),
    }


def main():
    folder = STORED / f"format-{FORMAT}"
    if folder.exists():
        sys.exit(f"{folder} exists. Raise FORMAT or, if this format is not released yet, remove the folder.")
    warnings.simplefilter("ignore", bwbwg.BwbwgWarning)
    samples = one_of_each_kind()
    if absent := set(Result._kinds) - {name.partition("-")[0] for name in samples}:
        sys.exit(f"Add a sample of each of these kinds to one_of_each_kind: {', '.join(sorted(absent))}.")
    folder.mkdir()
    for name, sample in samples.items():
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(sample, protocol=4))
    print(f"Wrote {len(samples)} samples to {folder}.")


if __name__ == "__main__":
    main()
