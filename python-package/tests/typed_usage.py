"""Code as users write it, for mypy to check; nothing runs it. Each ignored error must occur, or mypy reports it."""

from typing import Any

import pandas as pd

import bwbwg


def shape(rows: pd.DataFrame) -> float:
    fit: bwbwg.Fit = bwbwg.fit_bwbwg("direction", "x", data=rows, units="degrees", missing={"x": 99}, time="time")
    fit.plot("rose")
    return fit.distribution.gamma


def results(rows: pd.DataFrame) -> dict[str, Any]:
    mixture: bwbwg.MixtureFit = bwbwg.fit_bwbwg_mixture("direction", "x", data=rows)
    resampled: bwbwg.Bootstrap = bwbwg.bootstrap(mixture)
    return resampled.to_dict()


def mistakes(fit: bwbwg.Fit, rows: pd.DataFrame) -> None:
    bwbwg.fit_bwbwg("direction", "x", data=rows, units="deg")  # type: ignore[arg-type]
    bwbwg.fit_bwbwg("direction", "x", data=rows, unit="degrees")  # type: ignore[call-arg]
    fit.plot("roses")  # type: ignore[arg-type]
