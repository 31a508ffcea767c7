"""The real wind records and the turbine that the wind studies share. The records are in ../shared/data."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
COMPASS = ["N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW"]
CURVE = pd.DataFrame(
    {
        "speed": [3.0, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 25],
        "kW": [0.0, 70, 160, 290, 470, 700, 1000, 1340, 1660, 1870, 1970, 2000, 2000],
    }
)


def power(speed: ArrayLike) -> np.ndarray:
    """Return the turbine's power in kW."""
    return np.asarray(np.interp(np.asarray(speed), CURVE["speed"], CURVE["kW"], left=0, right=0))


def years() -> Iterator[tuple[str, pd.DataFrame, int]]:
    """Yield each year's name, its rows (day, direction in degrees, speed in m/s) and its number of sectors."""
    airports = pd.read_csv(DATA / "nyc_airports.csv").query("wind_speed < 1000")
    for name, rows in airports.groupby("origin"):
        yield str(name), _rows(rows["time_hour"], rows["wind_dir"], 0.44704 * rows["wind_speed"]), 12
    for name, file in (("Mast", "mast_2016.csv"), ("Valdez", "valdez_2014.csv")):
        rows = pd.read_csv(DATA / file)
        yield name, _rows(rows["time"], rows["direction"], rows["speed"]), 12
    rows = pd.read_csv(DATA / "beijing_dongsi.csv")
    dongsi = _rows(rows["time"], rows["wd"].map({label: 22.5 * k for k, label in enumerate(COMPASS)}), rows["WSPM"])
    for year in range(4):
        yield f"Dongsi {2013 + year}", dongsi[dongsi["day"] // 365 == year], 16


def _rows(time: pd.Series, direction: pd.Series, speed: pd.Series) -> pd.DataFrame:
    day = pd.to_datetime(time.str[:10])
    return pd.DataFrame({"day": (day - day.min()).dt.days, "direction": direction, "speed": speed}).dropna(
        subset="speed"
    )
