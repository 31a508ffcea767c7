"""Opening pickles of format 1, in which a fit held its pandas index as that release of pandas pickled it.

The pickle is read with stand-ins for the classes of pandas, which only note their arguments. The index is then built
from those notes with the pandas at hand.
"""

from __future__ import annotations

import datetime as dt
import importlib.util
import io
import os
import pickle
from pathlib import Path
from typing import Any

import numpy as np

from .. import _arguments as arguments
from .._input.times import zone_name
from .._lazy import pd
from .._result import Result, restore
from . import indexes

_UNITS: dict[int, Any] = {7: "s", 8: "ms", 9: "us", 10: "ns"}
"""By the number that numpy and pandas give each."""


def read_pickle(path: str | os.PathLike[str]) -> Any:
    """Open a pickled result, also one from bwbwg 0.1.0 that another release of pandas wrote.

    Those pickles hold the index of the fitted rows in the form of their own pandas, so `pickle.load` may fail on them.
    Pickle the result again, and it opens anywhere. As with any pickle, open only files that you trust.

    Parameters
    ----------
    path : str or path
        A file that `pickle.dump` wrote, of one result or of several in a list, a dict or another object.

    Examples
    --------
    >>> import bwbwg, pathlib, pickle
    >>> fit = bwbwg.fit_bwbwg(["N", "E", "S", "W"] * 5, range(1, 21))
    >>> size = pathlib.Path("fit.pickle").write_bytes(pickle.dumps(fit))
    >>> bwbwg.read_pickle("fit.pickle").nobs
    20
    """
    if not isinstance(path, str | os.PathLike):
        raise arguments.refuse("path", "the name of a file", path)
    content = Path(path).expanduser().read_bytes()
    try:
        return pickle.loads(content)
    except (pickle.UnpicklingError, EOFError) as damage:
        raise ValueError(f"{path} is not a whole, uncompressed pickle: {damage}") from None
    except Exception:  # pandas raises errors of many classes for another release's pickle
        return rescued(content)


def rescued(content: bytes) -> Any:
    """Return what a pickle holds, without letting pandas open any of it."""
    found = _Reader(io.BytesIO(content)).load()
    pickle.dumps(found)  # raises if a stand-in is left, which was then no part of a result
    return found


class _StandIn:
    """An object of pandas, pytz or Arrow: its class's name, the arguments that made it, and its state."""

    arguments: tuple[Any, ...]
    state: Any = None

    def __new__(cls, *arguments: Any) -> _StandIn:
        made = super().__new__(cls)
        made.arguments = arguments
        return made

    def __setstate__(self, state: Any) -> None:
        self.state = state

    def __reduce__(self) -> tuple[Any, ...]:
        raise ValueError(
            f"Beside any results of bwbwg, the file holds objects of pandas that pandas {pd.__version__} cannot open. "
            "Open it with the pandas that wrote it, and pickle the results by themselves."
        )

    @property
    def name(self) -> str:
        return type(self).__name__.strip("_")


class _Reader(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> Any:
        library = module.partition(".")[0]
        if (module, name) == (restore.__module__, restore.__name__):
            return _restore
        if (library, name) == ("pandas", "NA"):
            return pd.NA
        if library in ("pandas", "pytz") or (library == "pyarrow" and not importlib.util.find_spec(library)):
            return type(name, (_StandIn,), {})
        return super().find_class(module, name)


def _restore(version: int, kind: str, stored: dict[str, Any]) -> Result:
    rows = stored.get("rows", {})
    if isinstance(rows.get("index"), _StandIn):
        stored = {**stored, "rows": {**rows, "index": _index(rows["index"])}}
    return restore(version, kind, stored)


def _index(pickled: _StandIn) -> Any:
    parts = pickled.arguments[1]
    if "levels" in parts:
        return pd.MultiIndex(
            list(map(_index, parts["levels"])), parts["codes"], names=list(map(_label, parts["names"]))
        )
    if "start" in parts:
        index: Any = pd.RangeIndex(parts["start"], parts["stop"], parts["step"])
    elif "left" in parts:
        index = pd.IntervalIndex.from_arrays(_index(parts["left"]), _index(parts["right"]), parts["closed"])
    else:
        index = _values(parts["data"], parts.get("freq"))
    index.name = _label(parts["name"])
    return index


def _values(array: Any, step: Any) -> Any:
    if isinstance(array, np.ndarray):
        return indexes.objects(list(map(_label, array))) if array.dtype == object else pd.Index(array)
    if isinstance(array.state, dict):
        if "_mask" in array.state:
            return indexes.nullable(array.state["_data"], array.state["_mask"])
        return _arrow(array.state.get("_pa_array", array.state.get("_data")), array.state["_dtype"])
    dtype, values, *rest = array.state
    match getattr(dtype, "name", None):
        case "CategoricalDtype":
            return pd.Index(
                pd.Categorical.from_codes(values, _index(dtype.state["categories"]), dtype.state["ordered"])
            )
        case "PeriodDtype":
            return indexes.periods(values, dtype.arguments[0])
        case "StringDtype":
            return _text([each if isinstance(each, str) else None for each in values], dtype)
    step = step or (rest[0].get("_freq") if rest else None)
    zone = _zone(dtype.state["tz"]) if isinstance(dtype, _StandIn) else None
    return indexes.times(values, zone, None if step is None else indexes.step_of(step.name, *step.arguments))


def _text(values: list[str | None], dtype: _StandIn) -> Any:
    return indexes.text(values, nullable=not any(isinstance(each, float) for each in dtype.arguments))


def _arrow(array: Any, dtype: _StandIn) -> Any:
    if not isinstance(array, _StandIn):
        text = dtype.name == "StringDtype"
        return _text(array.to_pylist(), dtype) if text else pd.Index(pd.arrays.ArrowExtensionArray(array))
    # pandas 3 keeps text in Arrow wherever pyarrow is installed, so this must be read without pyarrow too.
    kind, length, _, start, buffers = array.arguments[0][:5]
    valid, first, *others = (None if each is None else bytes(each.arguments[0]) for each in buffers)
    rows, name = slice(start, start + length), kind.arguments[0]
    mask = np.zeros(length, bool)
    if valid is not None:
        mask = np.unpackbits(np.frombuffer(valid, np.uint8), bitorder="little")[rows] == 0
    if kind.name == "timestamp":
        clock = np.frombuffer(first or b"", f"M8[{name}]")[rows]
        return indexes.times(np.where(mask, np.datetime64("NaT"), clock), kind.arguments[1], None)
    if name in ("string", "large_string"):
        ends = np.frombuffer(first or b"", "i4" if name == "string" else "i8")[start:].tolist()
        letters = others[0] or b""
        return _text([None if mask[i] else letters[ends[i] : ends[i + 1]].decode() for i in range(length)], dtype)
    if str(name).startswith(("int", "uint", "float", "double")):
        return indexes.nullable(np.frombuffer(first or b"", {"float": "f4"}.get(name, name))[rows].copy(), mask)
    raise ValueError(f"The fit's index is of Arrow's type {name}. Install pyarrow to open it.")


def _zone(zone: Any) -> str | None:
    if not isinstance(zone, _StandIn):
        return None if zone is None else zone_name(zone, [])
    if zone.name == "FixedOffset":
        return zone_name(dt.timezone(dt.timedelta(minutes=zone.arguments[0])), [])
    return str(zone.arguments[0]) if zone.arguments else "UTC"


def _label(label: Any) -> Any:
    if isinstance(label, tuple):
        return tuple(map(_label, label))
    if isinstance(label, dt.datetime) and isinstance(label.tzinfo, _StandIn):
        raise ValueError("The fit's index holds datetime objects with zones of pytz. Install pytz to open it.")
    if not isinstance(label, _StandIn):
        return label
    given = label.arguments
    match label.name:
        case "nat_unpickle":
            return pd.NaT
        case "unpickle_timestamp":
            return indexes.times(np.array([given[0]], f"M8[{_UNITS[given[3]]}]"), _zone(given[2]), None)[0]
        case "timedelta_unpickle":
            return pd.Timedelta(np.timedelta64(given[0], _UNITS[given[1]]))
        case "Interval":
            return pd.Interval(_label(given[0]), _label(given[1]), given[2])
        case "Period":
            return pd.Period(ordinal=given[2], freq=indexes.step_of(given[1].name, *given[1].arguments))
    raise ValueError(f"The fit's index holds a {label.name}, which only the pandas that wrote it can open.")
