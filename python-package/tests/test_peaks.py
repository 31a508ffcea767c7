"""daily_peaks, against the same done in pandas."""

import datetime as dt

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import bwbwg

CLOCKS = {
    "aware": lambda time: time,
    "naive": lambda time: time.dt.tz_localize(None),
    "seconds": lambda time: time.dt.tz_localize(None).to_numpy("datetime64[s]"),
    "nanoseconds": lambda time: pd.DatetimeIndex(time).as_unit("ns"),
    "periods": lambda time: time.dt.tz_localize(None).dt.to_period("min"),
    "objects": lambda time: [stamp.to_pydatetime() for stamp in time],
    "fixed offsets": lambda time: [dt.datetime.fromisoformat(stamp.isoformat()) for stamp in time],
    "text": lambda time: [stamp.isoformat() for stamp in time],
    "categorical": lambda time: time.astype("category"),
    "Arrow": pa.array,
    "Arrow-backed": lambda time: pd.arrays.ArrowExtensionArray(pa.array(time)),
    "polars": pl.from_pandas,
}


@pytest.fixture(scope="module")
def series():
    """Unsorted rows with gaps, every 20 minutes, through both changes of daylight saving."""
    time = pd.date_range("2021-03-10", "2021-11-10", freq="20min", tz="America/New_York")
    frame = pd.DataFrame({"time": time, "value": np.random.default_rng(1).random(len(time))})
    return frame.sample(frac=0.3, random_state=1, ignore_index=True)


@pytest.mark.parametrize("form", CLOCKS)
def test_days_and_hours_are_the_local_clocks(series, form):
    days = series.groupby(series["time"].dt.date)["value"]
    full = days.count() >= 20
    peaks = bwbwg.daily_peaks(CLOCKS[form](series["time"]), series["value"].to_numpy(), min_count=20)
    assert peaks["date"].dt.date.tolist() == list(full.index[full])
    assert peaks["hour"].tolist() == series["time"][days.idxmax()[full]].dt.hour.tolist()
    assert peaks["peak"].tolist() == days.max()[full].tolist()
    assert peaks["count"].tolist() == days.count()[full].tolist()
    assert peaks.attrs["ties"] == 0


def test_ties_gaps_and_markers():
    time = pd.to_datetime(["1969-12-31 23:59", "1969-12-31 05:00", None, "1970-01-02 07:00", "1970-01-02 08:00"])
    peaks = bwbwg.daily_peaks(time, [4, "4", 9, 2, 999], missing=999)
    assert peaks.astype({"date": str}).to_numpy().tolist() == [["1969-12-31", 5, 4, 2], ["1970-01-02", 7, 2, 1]]
    assert peaks.attrs["ties"] == 1


def test_peaks_go_straight_into_a_fit(series):
    peaks = bwbwg.daily_peaks("time", "value", data=series.set_index("time"))
    pd.testing.assert_frame_equal(peaks, bwbwg.daily_peaks("time", "value", data=iter([series[:99], series[99:]])))
    fit = bwbwg.fit_bwbwg("hour", "peak", data=peaks, units="hours")
    assert (fit.m, fit.nobs) == (24, series["time"].dt.date.nunique())


@pytest.mark.parametrize(
    ("time", "message"),
    [([1, 2], "to_datetime"), ([dt.time(1)] * 2, "times of day"), (["01/02/2024 10:00"] * 2, "01/02")],
)
def test_unclear_times_are_refused(time, message):
    with pytest.raises(ValueError, match=message):
        bwbwg.daily_peaks(time, [1, 2])
