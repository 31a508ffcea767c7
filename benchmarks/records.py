"""The real records on which the benchmarks run."""

from pathlib import Path

import numpy as np
import pandas as pd

from timing import ROOT, UnavailableError

KNOT_IN_MPH = 1.15078
KNOT = 0.514444
COMPASS = ["N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW"]


def find(name: str) -> Path:
    """Return a record that `make data` wrote, or one that lies beside the repository."""
    for folder in ROOT / "build" / "data", ROOT.parent / "shared" / "data":
        if (folder / name).exists():
            return folder / name
    raise UnavailableError(f"{name} is neither in build/data, where `make data` writes, nor in ../shared/data")


def jfk() -> pd.DataFrame:
    """Return the hours of 2013 at JFK, with wind_dir in degrees and wind_speed in whole knots given in mph."""
    return pd.read_csv(find("nyc_airports.csv")).query("origin == 'JFK'")


def mast(rows: int) -> pd.DataFrame:
    """Return ten-minute rows of direction and unrounded speed. Past its end the year starts again, 1% windier."""
    year = pd.read_csv(find("mast_2016.csv")).dropna().query("speed > 0")
    lap, place = np.divmod(np.arange(rows), len(year))
    direction, speed = (year[column].to_numpy()[place] for column in ("direction", "speed"))
    return pd.DataFrame({"direction": direction, "speed": speed * 1.01**lap})


def in_sectors(degrees: pd.Series, speed: pd.Series, m: int) -> pd.DataFrame:
    """Return the rows that have a direction and a positive speed, as a sector index k and x."""
    rows = pd.DataFrame({"k": np.floor(degrees * m / 360 + 0.5) % m, "x": speed}).dropna().query("x > 0")
    return rows.astype({"k": int})


def dongsi() -> pd.DataFrame:
    """Return four years of hours in Beijing, as a sector index k and x in steps of 0.1."""
    hours = pd.read_csv(find("beijing_dongsi.csv")).dropna(subset=["wd", "WSPM"]).query("WSPM > 0")
    return pd.DataFrame({"k": hours["wd"].map(COMPASS.index), "x": hours["WSPM"]})
