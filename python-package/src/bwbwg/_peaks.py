"""From a time series to the hour and height of each day's maximum."""

from __future__ import annotations

from typing import Any

import numpy as np

from . import _arguments as arguments
from ._bridge import engine
from ._input.columns import Values, column
from ._input.frames import shared_index
from ._input.options import missing_entries
from ._input.roles import exact_numbers
from ._input.sources import columns_of
from ._lazy import pd


def daily_peaks(
    time: Values, value: Values, data: Any = None, min_count: int = 1, *, missing: Any = None, hour_ending: bool = False
) -> pd.DataFrame:
    """Find the hour (the acrophase) and the height of each day's maximum.

    Days and hours are those of the timestamps' own clock, so convert UTC to local time first. Rows may be unsorted,
    sub-hourly and have gaps. Where a day reaches its maximum more than once, the first time counts.

    Parameters
    ----------
    time : column or its name
        Timestamps, with or without a time zone, or text. Text may put the day or the month first, or name the month,
        as long as the column as a whole leaves one reading.
    value : column or its name
        The measurements.
    data : data frame or iterator of frames, optional
        The frame in which columns given by name are found.
    min_count : int
        Days with fewer values are left out.
    missing : number, str or sequence of them, optional
        Values that mark a missing measurement.
    hour_ending : bool
        Whether each timestamp marks the end of its interval, as where a day runs from 01:00 to 24:00. Then 01:00 is in
        hour 0, and midnight is in hour 23 of the day that it ends.

    Returns
    -------
    DataFrame
        ``date``, ``hour``, ``peak`` and ``count``, the day's number of values. ``attrs["ties"]`` is the number of days
        whose maximum was tied. Fit it with ``fit_bwbwg("hour", "peak", data=peaks, units="hours")``.

    Examples
    --------
    >>> import bwbwg, pandas as pd
    >>> time = pd.date_range("2024-07-01", periods=8, freq="6h", tz="Europe/Rome")
    >>> bwbwg.daily_peaks(time, [20, 35, 80, 60, 25, 30, 70, 95])
            date  hour  peak  count
    0 2024-07-01    12  80.0      4
    1 2024-07-02    18  95.0      4
    """
    columns = columns_of({"time": time, "value": value}, data)
    shared_index(columns)
    markers = missing_entries(missing)
    clock = column("time", columns["time"])
    if clock.kind in ("numbers", "times of day") and not np.isnan(clock.values).all():
        raise ValueError(
            f"time holds {clock.kind}, not dates with times. Convert it first, as with pandas.to_datetime."
        )
    values = column("value", columns["value"], exact_numbers(markers)).as_magnitude("value")
    settings = {
        "min_count": arguments.number("min_count", min_count),
        "hour_ending": arguments.flag("hour_ending", hour_ending),
    }
    reply = engine.call("peaks", {**clock.entries("time"), **values.entries("value"), **markers, **settings})
    table = reply.table("table")
    table["date"] = table["date"].to_numpy(np.int64).astype("datetime64[D]")
    table.attrs["ties"] = int(reply.number("ties"))
    return table
