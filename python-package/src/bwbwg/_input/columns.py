"""Any kind of column as an array of numbers, or as codes into its distinct labels."""

from __future__ import annotations

import contextlib
import datetime as dt
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._arguments import is_number, refuse, to_float
from .._bridge.message import SHORT, Doubles, Entry
from .._lazy import pd
from .containers import Values as Values
from .containers import as_array as as_array

_SHORT_MAX = 2**15 - 1
_SAMPLE = 1024
_HOUR = np.timedelta64(1, "h")
_EPOCH = dt.datetime(1970, 1, 1)
_NUMERIC_OBJECTS = {"floating", "integer", "mixed-integer-float", "decimal", "empty"}


class Column(NamedTuple):
    """A column that shares no memory with the user's. Times of day are hours, and timestamps wall-clock seconds."""

    values: NDArray[Any]
    kind: Literal["numbers", "labels", "times of day", "timestamps"] = "numbers"
    labels: list[str] | None = None

    def entries(self, name: str) -> dict[str, Entry]:
        """Return the column as entries of a request."""
        return {name: self.values, f"{name}.labels": self.labels}

    def as_direction(self, units: str | None) -> Column:
        """Return the column as directions in these units, which turns timestamps into their time of day."""
        if self.kind in ("numbers", "labels"):
            return self
        if units != "hours":
            advice = 'For their time of day, fit with units="hours".'
            raise ValueError(f"direction holds {self.kind}, which are no directions in these units. {advice}")
        return Column(self.values % 86400 / 3600, "times of day") if self.kind == "timestamps" else self

    def as_magnitude(self, name: str) -> Column:
        """Return the column, unless it holds times."""
        if self.kind not in ("numbers", "labels"):
            raise ValueError(f"{name} holds times, not numbers. Convert durations first, as with .dt.total_seconds().")
        return self


def label(value: object) -> str:
    """Return a value as text, the same for 3 and 3.0."""
    if isinstance(value, bytes):
        return value.decode(errors="backslashreplace")
    return repr(to_float(value)).removesuffix(".0") if is_number(value) else str(value)


def column(name: str, values: Values, exact: Sequence[float] = ()) -> Column:
    """Convert one column. A lone value is a column of one."""
    converted = convert(name, values, exact)
    shape = converted.values.shape
    if len(shape) == 1:
        return converted
    if any(size != 1 for size in shape[1:]):
        raise ValueError(f"{name} must be one column, but has the shape {shape}. Pick a column, or flatten it.")
    return converted._replace(values=converted.values.reshape(-1))


def doubles(name: str, values: Values) -> Doubles:
    """Convert numbers of any shape."""
    converted = convert(name, values)
    if converted.kind != "numbers":
        raise refuse(name, "numbers", converted.labels or values)
    return converted.values.astype(np.float64, copy=False)


def convert(name: str, values: Values, exact: Sequence[float] = ()) -> Column:
    """Convert values of any shape. In single precision, those that stand for a number in `exact` become it."""
    if type(values) in (list, tuple, range) and (plain := _plain_sequence(values)):
        return plain
    array = as_array(name, values)
    if array.ndim == 1:
        return _convert(name, array, exact)
    flat = _convert(name, array.ravel(), exact)
    return flat._replace(values=flat.values.reshape(array.shape))


def _plain_sequence(values: Sequence[Any]) -> Column | None:
    """Convert a sequence of nothing but Python's numbers, or nothing but text, in a fraction of the general time."""
    types = set(map(type, values))
    if types == {str}:
        codes = {text: code for code, text in enumerate(dict.fromkeys(values))}
        return _take(_distinct(list(codes)), np.fromiter(map(codes.__getitem__, values), np.intp, len(values)))
    with contextlib.suppress(OverflowError):
        if types <= {float, int, np.float64, np.int64}:
            return Column(np.fromiter(values, np.float64, len(values)))
    return None


def _convert(name: str, array: Any, exact: Sequence[float]) -> Column:
    if type(array) is np.ndarray and array.dtype.kind in "iuf":
        return Column(_numbers(array, exact))
    if isinstance(array, np.ma.MaskedArray):
        mask = np.ma.getmaskarray(array)
        present = _convert(name, np.asarray(array.data[~mask]), exact)
        return _take(present, np.where(mask, -1, np.cumsum(~mask) - 1))
    if isinstance(array, pd.Categorical):
        text = array.categories.inferred_type == "string"
        return _take(
            _distinct(array.categories.tolist()) if text else convert(name, array.categories, exact), array.codes
        )
    if isinstance(array.dtype, pd.PeriodDtype):
        array = array.to_timestamp()
    kind = array.dtype.kind
    if kind in "iuf":
        return Column(_numbers(array, exact))
    if kind == "M":
        return Column(_wall_seconds(array), "timestamps")
    if kind == "m":
        return Column(np.asarray(pd.TimedeltaIndex(array).to_numpy() / _HOUR), "times of day")
    if kind == "b" and name == "weights":
        return Column(pd.array(array, dtype="boolean").to_numpy(np.float64, na_value=np.nan))
    if kind == "c":
        raise ValueError(f"{name} holds complex numbers. Pass np.angle of them as the direction, and np.abs as x.")
    if isinstance(array, (np.ndarray, pd.arrays.StringArray)):
        return _shared_objects(name, np.asarray(array, object))
    codes, distinct = array.factorize()
    arrow_text = array.dtype.type is str and hasattr(distinct, "__arrow_array__")
    return _take(_distinct(distinct.__arrow_array__().to_pylist() if arrow_text else distinct.tolist()), codes)


def _numbers(array: Any, exact: Sequence[float]) -> NDArray[Any]:
    if isinstance(array, np.ndarray):
        # Small integers take a quarter of the memory, and of the time to cross the bridge.
        if array.dtype.kind != "f" and array.size and _all_short(array):
            return array.astype(SHORT)
        values, dtype = array.astype(np.float64), array.dtype
    else:
        values = np.array(array.to_numpy(dtype=np.float64, na_value=np.nan))
        dtype = getattr(array.dtype, "numpy_dtype", values.dtype)
    if dtype.kind == "f" and dtype.itemsize < 8:
        # Single precision has no 999.9, so missing=999.9 would match nothing once the column is widened.
        for value in exact:
            if abs(value) <= float(np.finfo(dtype).max):
                values[values == float(dtype.type(value))] = value
    return values


def _all_short(integers: NDArray[Any]) -> bool:
    # Read as unsigned, a negative number is huge, so one pass settles the usual case.
    if integers.view(integers.dtype.str.replace("i", "u")).max() <= _SHORT_MAX:
        return True
    return bool(integers.min() >= -_SHORT_MAX and integers.max() <= _SHORT_MAX)


def _wall_seconds(array: Any) -> Doubles:
    if isinstance(array.dtype, pd.ArrowDtype):
        array = array.__arrow_array__().to_pandas()
    clock = pd.DatetimeIndex(array).tz_localize(None).to_numpy().astype("datetime64[us]")
    return np.asarray((clock - np.datetime64(_EPOCH)) / np.timedelta64(1, "s"))


def _shared_objects(name: str, array: NDArray[Any]) -> Column:
    """Convert objects. File readers make one string for each label, and telling rows apart by address is quickest."""
    sample = array[:: max(1, len(array) // _SAMPLE)]
    if len(array) <= _SAMPLE or len(set(_addresses(sample).tolist())) > len(sample) // 2:
        return _objects(name, array)
    codes, distinct = pd.factorize(_addresses(array))
    rows = np.empty(len(distinct), np.intp)
    rows[codes] = np.arange(len(array))
    converted = _objects(name, array[rows])
    return converted._replace(values=converted.values.take(codes))


def _addresses(objects: NDArray[Any]) -> NDArray[np.intp]:
    return np.frombuffer(objects.tobytes(), np.intp)


def _objects(name: str, array: NDArray[Any]) -> Column:
    content = pd.api.types.infer_dtype(array, skipna=True)
    if content in _NUMERIC_OBJECTS:
        try:
            return Column(np.where(pd.isna(array), np.nan, array).astype(np.float64))
        except OverflowError:
            pass  # an integer too large for a double, which the path below makes infinite
    if content != "string":
        array = np.fromiter((None if value is np.ma.masked else value for value in array), object, len(array))
    if content == "datetime":
        # Equal instants on different clocks must not be merged.
        return _distinct([None if pd.isna(value) else value for value in array])
    try:
        codes, distinct = pd.factorize(array)
    except TypeError:
        raise ValueError(f"{name} holds lists or other containers. It needs one value in each row.") from None
    return _take(_distinct(distinct.tolist()), codes)


def _distinct(values: list[Any]) -> Column:
    """Convert a column's distinct values, one by one."""
    if not values or type(values[0]) is not str:
        present = [value for value in values if value is not None]
        if all(map(is_number, present)):
            return Column(np.array([np.nan if value is None else to_float(value) for value in values]))
        if all(isinstance(value, dt.time | dt.timedelta | np.timedelta64) for value in present):
            return Column(np.array([_hours(value) for value in values]), "times of day")
        if all(isinstance(value, dt.date | np.datetime64) for value in present):
            return Column(np.array([_seconds(value) for value in values]), "timestamps")
    codes = np.arange(len(values), dtype=SHORT if len(values) <= _SHORT_MAX else np.float64)
    return Column(codes, "labels", [value if type(value) is str else label(value) for value in values])


def _hours(time: dt.time | dt.timedelta | np.timedelta64 | None) -> float:
    if isinstance(time, dt.time):
        return (3600 * time.hour + 60 * time.minute + time.second + time.microsecond / 1e6) / 3600
    return np.nan if time is None else pd.Timedelta(time) / pd.Timedelta(hours=1)


def _seconds(stamp: dt.date | np.datetime64 | None) -> float:
    return np.nan if stamp is None else (pd.Timestamp(stamp).replace(tzinfo=None) - _EPOCH).total_seconds()


def _take(distinct: Column, codes: NDArray[Any]) -> Column:
    """Expand distinct values to rows. The code -1 picks the mark for a missing value, which is put last."""
    missing = np.array([np.nan]) if distinct.labels is None else np.array([-1], SHORT)
    return Column(np.concatenate([distinct.values, missing]).take(codes), distinct.kind, distinct.labels)
