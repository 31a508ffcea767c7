"""Taking a column out of any library's container, with its mask, its time zone and every bit of its integers."""

from __future__ import annotations

import datetime as dt
import sys
from collections.abc import Callable, Iterable, Mapping, Set
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._arguments import is_number, refuse
from .._lazy import has_pandas, pd
from .._result import Result

if TYPE_CHECKING:
    from pandas.api.extensions import ExtensionArray

    Array: TypeAlias = NDArray[Any] | ExtensionArray

Values: TypeAlias = Any
"""A list, an array or a column of numpy, pandas, polars, Arrow or xarray; or, with data, a column's name."""

EXACT_INTEGERS = 2**53
"""From here on, doubles cannot tell neighbouring integers apart."""


def library_of(value: object) -> str:
    """Return the name of the package that defines a value's class."""
    return type(value).__module__.partition(".")[0].lstrip("_")


def refuse_result(name: str, values: object) -> None:
    """Refuse a fit or another result in the place of a column, alone or in a list."""
    first = values[0] if isinstance(values, list | tuple) and values else values
    if isinstance(first, Result):
        raise ValueError(
            f"{name} must be a column or its name in data, but was given a result ({type(first).__name__}). This "
            "function takes the rows, not fits made from them. Fits of the same rows can be compared by their aic."
        )


def unreadable(name: str, container: object, failure: Exception) -> ValueError:
    """Return the error for a container whose own library failed to give its values."""
    reason = str(failure).strip().partition("\n")[0].rstrip(".")
    return ValueError(
        f"{name} is a {type(container).__name__} of {library_of(container)} that could not be read: {reason}. If it "
        "comes from a file or a database, that must still be open; otherwise convert it to numpy or pandas first."
    )


def as_array(name: str, values: Values) -> Array:
    """Return values as one of numpy's or pandas's arrays, without a copy where that is possible."""
    if type(values) is np.ndarray:
        return values if values.dtype.isnative else values.astype(values.dtype.newbyteorder("="))
    if type(values) is float:
        return np.array(values)
    if has_pandas() and isinstance(values, (pd.Series, pd.Index)):
        return as_array(name, np.asarray(values.values) if isinstance(values.dtype, np.dtype) else values.array)
    if isinstance(values, np.ma.MaskedArray):
        return np.ma.MaskedArray(as_array(name, np.asarray(values.data)), np.ma.getmask(values))
    if has_pandas() and isinstance(values, pd.api.extensions.ExtensionArray):
        return _from_extension(name, values)
    refuse_result(name, values)
    unwrap = _UNWRAPPERS.get(library_of(values), _by_protocol)
    try:
        inner = unwrap(values)
    except MemoryError:
        raise
    except Exception as failure:
        raise unreadable(name, values, failure) from failure
    return _from_python(name, values) if inner is None else as_array(name, inner)


def as_series(name: str, values: Values) -> pd.Series[Any]:
    """Return one column as a Series in which values that differ stay different, as keys must."""
    array: Any = as_array(name, values)
    if array.ndim > 1 and array.size == len(array):
        array = array.reshape(-1)
    if array.ndim != 1:
        raise ValueError(f"{name} needs a value for each row, but has the shape {array.shape}.")
    if isinstance(array, np.ma.MaskedArray) and array.dtype.kind in "iu":
        return pd.Series(_integers(array.data, np.ma.getmaskarray(array)))
    if array.dtype == object and "integer" in pd.api.types.infer_dtype(array) and any(map(_is_large, array)):
        absent = pd.isna(array)
        if all(isinstance(key, int | np.integer) and -(2**63) <= int(key) < 2**63 for key in array[~absent]):
            return pd.Series(_integers(np.where(absent, 0, array).astype(np.int64), absent))
        return pd.Series(array, dtype=object)
    if array.dtype == np.float16:
        array = array.astype(np.float32)  # pandas cannot group by half precision
    return pd.Series(array).infer_objects()


def joined(parts: list[pd.Series[Any]]) -> pd.Series[Any]:
    """Return the parts of a column end to end. Large integers do not become floats to suit another part."""
    if len({part.dtype for part in parts}) > 1:
        ends = [(part.min(), part.max()) for part in parts if part.dtype.kind in "iu"]
        if any(_is_large(end) for both in ends for end in both):
            parts = [part.astype(object) for part in parts]
    return pd.concat(parts, ignore_index=True)


def _is_large(value: object) -> bool:
    return isinstance(value, int | np.integer) and abs(int(value)) >= EXACT_INTEGERS


def _integers(values: NDArray[Any], absent: NDArray[np.bool_]) -> Array:
    """Return integers of which some are missing: as doubles where those are exact, and otherwise nullable."""
    if not absent.any():
        return values
    present = values[~absent]
    if present.size and (_is_large(present.min()) or _is_large(present.max())):
        return pd.arrays.IntegerArray(np.array(values), np.array(absent))
    return np.where(absent, np.nan, values)


def _from_python(name: str, values: Values) -> Array:
    lone = values is None or is_number(values) or isinstance(values, str | bytes | dt.date | dt.time | dt.timedelta)
    if isinstance(values, Mapping | Set) or not (
        lone or isinstance(values, Iterable) or pd.api.types.is_scalar(values)
    ):
        raise refuse(name, "a column, such as a list or an array", values)
    try:
        return np.array(list(values) if isinstance(values, Iterable) and not lone else values, dtype=object)
    except ValueError:
        raise ValueError(f"{name} holds arrays of unequal shapes. It needs one value in each row.") from None


def _from_extension(name: str, array: Any) -> Array:
    if library_of(array) == "pint_pandas":
        return as_array(name, array.quantity)
    if isinstance(array.dtype, pd.ArrowDtype) and _is_encoded(array.dtype.pyarrow_dtype):
        return as_array(name, array.__arrow_array__())
    return array  # type: ignore[no-any-return]


# Each of the following takes one layer off a container. None means that it is none that they know.


def _by_protocol(values: Any) -> Any:
    if not hasattr(values, "__array__"):
        return None
    array = np.asanyarray(values)
    return array if isinstance(array, np.ma.MaskedArray) else np.asarray(array)


def _from_polars(series: Any) -> Any:
    """Convert a polars Series without pyarrow, and without a Python string for each row."""
    polars = sys.modules["polars"]
    if isinstance(series, polars.DataFrame) and series.width == 1:
        return series.to_series()
    if not isinstance(series, polars.Series):
        return _by_protocol(series)
    if series.dtype in (polars.String, polars.Categorical, polars.Enum):
        text = series.cast(polars.String)
        labels = text.drop_nulls().unique().sort().to_list()
        codes = text.cast(polars.Enum(labels)).to_physical().cast(polars.Int64).fill_null(-1)
        return pd.Categorical.from_codes(codes.to_numpy(), pd.Index(labels, dtype=object))
    if series.dtype == polars.Datetime and series.dtype.time_zone:
        utc = series.dt.convert_time_zone("UTC").dt.replace_time_zone(None).to_numpy()
        return pd.DatetimeIndex(utc).tz_localize("UTC").tz_convert(series.dtype.time_zone)
    if str(series.dtype).endswith("Int128"):
        narrow = series.cast(polars.Int64, strict=False)
        return narrow if narrow.null_count() == series.null_count() else np.array(series.to_list(), object)
    if series.dtype.is_integer() and series.null_count():
        return _integers(series.fill_null(0).to_numpy(), series.is_null().to_numpy())
    return series.to_numpy()


def _is_encoded(kind: Any) -> bool:
    """Tell whether this is one of Arrow's layouts for which pandas lacks some operations."""
    return str(kind).startswith(("string_view", "binary_view", "run_end_encoded", "dictionary"))


def _from_arrow(array: Any) -> Any:
    arrow = sys.modules["pyarrow"]
    if not isinstance(array, arrow.Array | arrow.ChunkedArray):
        if getattr(array, "num_columns", None) == 1:
            return array.column(0)
        return array.to_pandas() if hasattr(array, "to_pandas") else _by_protocol(array)
    kind = str(array.type)
    if kind.startswith("run_end_encoded"):
        import pyarrow.compute

        return pyarrow.compute.run_end_decode(array)
    if kind in ("string_view", "binary_view"):
        return array.cast("large_" + kind.removesuffix("_view"))
    if kind.startswith("dictionary<values=string_view"):
        return array.cast(arrow.dictionary(array.type.index_type, arrow.large_string(), array.type.ordered))
    if arrow.types.is_integer(array.type) and array.null_count:
        return _integers(np.asarray(array.fill_null(0)), np.asarray(array.is_null()))
    return array.to_pandas()


def _from_astropy(values: Any) -> Any:
    if hasattr(values, "unmasked") and np.any(values.mask):
        return np.ma.MaskedArray(as_array("values", values.unmasked), values.mask)
    return values.utc.datetime64 if hasattr(values, "jd1") else np.asarray(values)


def _from_netcdf(variable: Any) -> Any:
    if not hasattr(variable, "dtype"):
        return None
    values = variable[...]  # unlike the array protocol, this applies the fill value, the valid range and the scale
    units = getattr(variable, "units", None)
    if isinstance(units, str) and " since " in units:
        calendar = getattr(variable, "calendar", "standard")
        return sys.modules["netCDF4"].num2date(values, units, calendar, only_use_cftime_datetimes=False)
    return values


def _from_duckdb(relation: Any) -> Any:
    if not hasattr(relation, "df"):
        return None
    frame = duckdb_frame(relation, relation.columns)
    return frame.iloc[:, 0] if frame.shape[1] == 1 else frame


def duckdb_frame(relation: Any, names: list[str]) -> pd.DataFrame:
    """Return columns of a DuckDB relation, from one query. DuckDB itself would make its widest integers floats."""
    wide = [name for name, kind in zip(relation.columns, relation.types, strict=True) if str(kind).endswith("HUGEINT")]
    quoted = {name: '"' + name.replace('"', '""') + '"' for name in names}
    frame: pd.DataFrame = relation.project(
        ", ".join(f"cast({text} as varchar) as {text}" if name in wide else text for name, text in quoted.items())
    ).df()
    for name in quoted.keys() & wide:
        frame[name] = pd.Series([int(text) if isinstance(text, str) else None for text in frame[name]], dtype=object)
    return frame


_UNWRAPPERS: dict[str, Callable[[Any], Any]] = {
    "astropy": _from_astropy,
    "dask": lambda values: values.compute(),
    "duckdb": _from_duckdb,
    "netCDF4": _from_netcdf,
    "pint": lambda quantity: quantity.magnitude,
    "polars": _from_polars,
    "pyarrow": _from_arrow,
    "xarray": lambda array: None if isinstance(array, Mapping) else array.data,
}
