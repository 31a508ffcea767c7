import os

import numpy as np
import pytest

import bwbwg
from support import COMPASS, PAPER_WIND, RIVALS

os.environ["MPLBACKEND"] = "Agg"


@pytest.fixture(scope="session")
def wind():
    return bwbwg.BWBWG(**PAPER_WIND)


@pytest.fixture(scope="session")
def _station(wind):
    rows = wind.rvs(600, random_state=1)
    speed = np.maximum(rows["x"].round(2), 0.01)
    return rows.assign(wd=[COMPASS[k] for k in rows["direction"]], x=speed).rename(columns={"direction": "k"})


@pytest.fixture
def station(_station):
    """Clean rows: the sector k, its compass label wd, and x to two decimals."""
    return _station.copy()


@pytest.fixture(scope="session")
def fit(_station):
    return bwbwg.fit_bwbwg("wd", "x", data=_station)


@pytest.fixture(scope="session", params=["bwbwg", "regression", "mixture", *RIVALS])
def any_fit(request, _station):
    if request.param in RIVALS:
        return bwbwg.fit_cylindrical("wd", "x", request.param, data=_station)
    if request.param == "mixture":
        return bwbwg.fit_bwbwg_mixture("wd", "x", data=_station, components=2)
    return (bwbwg.fit_bwbwg if request.param == "bwbwg" else bwbwg.fit_bwbwg_regression)("wd", "x", data=_station)


@pytest.fixture
def figures():
    from matplotlib import pyplot

    yield pyplot
    pyplot.close("all")
