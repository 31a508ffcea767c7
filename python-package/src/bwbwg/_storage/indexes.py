"""A pandas index as plain data, and back. A pickled index opens only under releases of pandas close to its own.

Plain data are Python's own types and numpy arrays of numbers. An index is a dict with its ``kind``. A label that is not
plain is a list that starts with its kind, which is unambiguous since no list can be a label.
"""

from __future__ import annotations

import contextlib
import datetime as dt
import importlib.util
import re
from decimal import Decimal
from typing import Any
from uuid import UUID

import numpy as np

from .._input.containers import as_array
from .._input.times import zone_name, zone_of
from .._lazy import pd

_PLAIN = (type(None), bool, int, float, complex, str, bytes, dt.date, dt.timedelta, Decimal, UUID)
_RENAMED_PERIODS = {"H": "h", "T": "min", "S": "s", "L": "ms", "U": "us", "N": "ns", "A": "Y"}
"""The units of periods before and since pandas 2.2."""


def plain(index: Any) -> dict[str, Any]:
    """Return an index as plain data."""
    if isinstance(index, pd.MultiIndex):
        codes = [np.array(each) for each in index.codes]
        return {"kind": "levels", "levels": [plain(level) for level in index.levels], "codes": codes} | {
            "names": [_plain_label(name) for name in index.names]
        }
    return {**_plain_values(index), "name": _plain_label(index.name)}


def _plain_values(index: Any) -> dict[str, Any]:
    dtype = index.dtype
    if isinstance(index, pd.RangeIndex):
        return {"kind": "range", "range": (index.start, index.stop, index.step)}
    if isinstance(index, pd.CategoricalIndex):
        categories = plain(index.categories)
        return {
            "kind": "categories",
            "categories": categories,
            "codes": np.array(index.codes),
            "ordered": dtype.ordered,
        }
    if isinstance(index, pd.IntervalIndex):
        return {"kind": "intervals", "left": plain(index.left), "right": plain(index.right), "closed": index.closed}
    if isinstance(index, pd.PeriodIndex):
        return {"kind": "periods", "values": np.array(index.array.view("i8")), "type": str(dtype)}
    if isinstance(index, pd.DatetimeIndex | pd.TimedeltaIndex):
        zone = getattr(index, "tz", None)
        name = None if zone is None else zone_name(zone, index.dropna()[:1])
        values = np.array(index if zone is None else pd.DatetimeIndex(index).tz_convert(None))
        return {"kind": "times", "values": values, "zone": name, "step": _plain_step(index.freq)}
    if isinstance(dtype, pd.ArrowDtype):
        usual = pd.Index(as_array("index", index.array.__arrow_array__()))
        return {**_plain_values(usual), "type": str(dtype)}
    if isinstance(index.array, pd.arrays.IntegerArray | pd.arrays.FloatingArray | pd.arrays.BooleanArray):
        return {"kind": "nullable", "values": index.to_numpy(dtype.numpy_dtype, na_value=0), "mask": index.isna()}
    if isinstance(dtype, np.dtype) and dtype.kind in "biufc":
        return {"kind": "numbers", "values": np.array(index)}
    if isinstance(dtype, pd.StringDtype):
        return {"kind": "text", "values": index.to_numpy(object, na_value=None).tolist(), "type": dtype.name}
    return {"kind": "objects", "values": [_plain_label(label) for label in index]}


def _plain_step(step: Any) -> tuple[str, dict[str, Any]] | None:
    """Return a frequency as its class and arguments, since pandas has renamed many of the abbreviations."""
    if step is None or not all(type(each) in _PLAIN for each in step.kwds.values()):
        return None
    return type(step).__name__, {"n": step.n, "normalize": step.normalize, **step.kwds}


def _plain_label(label: Any) -> Any:
    if isinstance(label, np.number | np.bool_ | np.str_ | np.bytes_) and not isinstance(label, np.timedelta64):
        label = label.item()
    if type(label) in _PLAIN or (type(label) in (dt.datetime, dt.time) and label.tzinfo is None):
        return label
    if isinstance(label, tuple):
        return tuple(map(_plain_label, label))
    if label is pd.NA or label is pd.NaT:
        return ["NA" if label is pd.NA else "NaT"]
    if isinstance(label, dt.datetime | np.datetime64 | np.timedelta64 | pd.Timedelta | pd.Period | pd.Interval):
        return ["only label of", plain(pd.Index([label]))]
    # An object of any other class could be opened only where that class is, so its text stands for it.
    return str(label)


def restored(stored: dict[str, Any]) -> pd.Index[Any]:
    """Return the index that `plain` describes."""
    if stored["kind"] == "levels":
        levels: list[Any] = [restored(level) for level in stored["levels"]]
        return pd.MultiIndex(levels, stored["codes"], names=[_label(name) for name in stored["names"]])
    index = _values(stored)
    if stored.get("type", "").endswith("[pyarrow]") and importlib.util.find_spec("pyarrow"):
        with contextlib.suppress(TypeError, ValueError, NotImplementedError):
            index = index.astype(stored["type"])  # failing that, the labels are the same, in numpy's types
    index.name = _label(stored["name"])
    return index  # type: ignore[no-any-return]


def _values(stored: dict[str, Any]) -> Any:
    values: Any = stored.get("values")
    match stored["kind"]:
        case "range":
            return pd.RangeIndex(*stored["range"])
        case "categories":
            categories = restored(stored["categories"])
            return pd.Index(pd.Categorical.from_codes(stored["codes"], categories, stored["ordered"]))
        case "intervals":
            return pd.IntervalIndex.from_arrays(restored(stored["left"]), restored(stored["right"]), stored["closed"])
        case "periods":
            return periods(values, stored["type"])
        case "times":
            step = stored["step"]
            return times(values, stored["zone"], None if step is None else step_of(step[0], **step[1]))
        case "nullable":
            return nullable(values, stored["mask"])
        case "text":
            return text(values, nullable=stored["type"] == "string")
        case "objects":
            return objects([_label(label) for label in values])
    return pd.Index(values)


def _label(stored: Any) -> Any:
    if isinstance(stored, tuple):
        return tuple(map(_label, stored))
    if isinstance(stored, list):
        return restored(stored[1])[0] if len(stored) > 1 else getattr(pd, stored[0])
    return stored


def periods(ordinals: Any, dtype: str) -> Any:
    """Return an index of periods, whose type may be spelled as in any release of pandas."""
    unit = re.compile(r"(?<=[\[\d])[A-Za-z]+")
    current = unit.sub(lambda found: _RENAMED_PERIODS.get(found[0], found[0]), dtype)
    try:
        kind = pd.PeriodDtype(current)
    except (TypeError, ValueError):
        former = {new: old for old, new in _RENAMED_PERIODS.items()}
        kind = pd.PeriodDtype(unit.sub(lambda found: former.get(found[0], found[0]), current))
    return pd.Index(pd.arrays.PeriodArray(np.asarray(ordinals, np.int64), kind))


def times(values: Any, zone: str | None, step: Any) -> Any:
    """Return an index of durations or timestamps. With a zone, the values are in UTC."""
    index: Any = pd.Index(values)
    if zone is not None:
        index = index.tz_localize("UTC").tz_convert(zone_of(zone))
    # The frequency is only a note on the labels, and releases differ on what a day is where the clocks change.
    with contextlib.suppress(TypeError, ValueError):
        index = index if step is None else type(index)(index, freq=step)
    return index


def step_of(name: str, *positional: Any, **named: Any) -> Any:
    """Return the frequency of this class, or None if this release of pandas lacks it."""
    try:
        return getattr(pd.offsets, name)(*positional, **named)
    except (AttributeError, TypeError, ValueError):
        return None


def nullable(values: Any, mask: Any) -> Any:
    """Return an index of one of pandas's nullable types."""
    kinds = {"b": pd.arrays.BooleanArray, "f": pd.arrays.FloatingArray}
    return pd.Index(kinds.get(values.dtype.kind, pd.arrays.IntegerArray)(values, mask))


def text(values: list[str | None], *, nullable: bool) -> Any:
    """Return an index of text, of the nullable type or else of this release's usual one."""
    return pd.Index(values, dtype="string" if nullable else pd.Index([""]).dtype)


def objects(labels: list[Any]) -> Any:
    """Return an index that holds exactly these objects."""
    return pd.Index(np.fromiter(labels, object, len(labels)), dtype=object, tupleize_cols=False)
