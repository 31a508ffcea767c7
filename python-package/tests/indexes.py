"""An index of every kind, each of twelve rows, made in ways that all supported releases of pandas know."""

import contextlib
import datetime as dt
import importlib.util
from decimal import Decimal

import numpy as np
import pandas as pd

ROWS = 12


def every_kind():
    hours = pd.date_range("2023-10-28 20:00", periods=ROWS, freq=pd.offsets.Hour(), name="time")
    zoned = hours.tz_localize("UTC").tz_convert("Europe/Rome")  # across the end of summer time
    words = [f"mast {row % 5}" for row in range(ROWS)]
    indexes = {
        "range": pd.RangeIndex(5, 5 + 2 * ROWS, 2, name="row"),
        "integers": pd.Index(2**60 + np.arange(ROWS)[::-1], name=("a", 1)),
        "floats": pd.Index(np.r_[np.nan, np.arange(1, ROWS) / 4].astype("float32")),
        "nullable": pd.Index([None, *range(2**60, 2**60 + ROWS - 1)], dtype="Int64"),
        "booleans": pd.Index([None, *[True] * (ROWS - 1)], dtype="boolean"),
        "text": pd.Index(words, name="mast"),
        "string": pd.Index([None, *words[1:]], dtype="string"),
        "python-string": pd.Index([None, *words[1:]], dtype="string[python]"),
        "objects": pd.Index(
            [1, "a", None, (1, zoned[0]), zoned[7], pd.NaT, pd.NA, Decimal("1.5"), pd.Interval(0, 1), b"b",
             pd.Period("2020-03"), pd.Timedelta(5)], dtype=object
        ),
        "dates": pd.Index([dt.date(2020, 1, 1 + row) for row in range(ROWS)]),
        "clock": hours,
        "seconds": hours.as_unit("s").insert(0, pd.NaT)[:ROWS],
        "days": pd.date_range("2020", periods=ROWS),
        "month-ends": pd.date_range("2020", periods=ROWS, freq=pd.offsets.MonthEnd()),
        "weeks": pd.date_range("2020", periods=ROWS, freq="W-WED"),
        "zone": zoned,
        "utc": hours.tz_localize("UTC"),
        "offset": hours.tz_localize("-03:30"),
        "durations": hours - hours[0],
        "hour-periods": hours.to_period(),
        "month-periods": pd.period_range("2020-01", periods=ROWS, freq="M"),
        "year-periods": pd.period_range("2000", periods=ROWS, freq="Y"),
        "intervals": pd.interval_range(0, ROWS, closed="left"),
        "time-intervals": pd.IntervalIndex.from_arrays(zoned, zoned + pd.Timedelta(hours=1)),
        "categories": pd.CategoricalIndex([None, *words[1:]], sorted(set(words), reverse=True), ordered=True),
        "levels": pd.MultiIndex.from_arrays([words, zoned, pd.Categorical(words)], names=["mast", "time", None]),
    }  # fmt: skip
    with contextlib.suppress(AttributeError):  # pandas 2.1 cannot use the zones of dateutil 4
        indexes["dateutil"] = pd.DatetimeIndex(list(zoned.tz_convert("dateutil/Europe/Rome")), name="time")
    if importlib.util.find_spec("pyarrow"):
        import pyarrow as pa

        indexes["arrow-integers"] = indexes["nullable"].astype("int64[pyarrow]")
        indexes["arrow-zone"] = zoned.astype(pd.ArrowDtype(pa.timestamp("us", "Europe/Rome")))
    return indexes


def described(index):
    """Return what a user sees of an index, in words that do not depend on the release of pandas."""
    return [repr(index.names[:]), *(describe(label) for label in index)]


def describe(label):
    if isinstance(label, tuple):
        return " and ".join(map(describe, label))
    return "missing" if pd.isna(label) else str(label)
