"""Taking a column out of any library's container, with its mask, its time zone and every bit of its integers."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Mapping, Set
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._arguments import refuse
from .._lazy import has_pandas, pd

if TYPE_CHECKING:
    from pandas.api.extensions import ExtensionArray

Values: TypeAlias = Any
"""A list, an array or a column of numpy, pandas, polars, Arrow or xarray; or, with data, a column's name."""

Array: TypeAlias = "NDArray[Any] | ExtensionArray"


def library_of(value: object) -> str:
    """Return the name of the package that defines a value's class."""
    return type(value).__module__.partition(".")[0]


def as_array(name: str, values: Values) -> Array:
    """Return values as one of numpy's or pandas's arrays, without a copy where that is possible."""
    if type(values) is np.ndarray:
        return values
    if type(values) is float:
        return np.array(values)
    if has_pandas() and isinstance(values, (pd.Series, pd.Index)):
        return np.asarray(values.values) if isinstance(values.dtype, np.dtype) else values.array
    if isinstance(values, np.ma.MaskedArray) or (has_pandas() and isinstance(values, pd.api.extensions.ExtensionArray)):
        return values
    library = library_of(values)
    if library == "polars" and hasattr(values, "dtype"):
        return _from_polars(values)
    if library == "pyarrow" and hasattr(values, "to_pandas"):
        return as_array(name, values.to_pandas())
    if library == "pint":
        return as_array(name, values.magnitude)
    if hasattr(values, "__array__"):
        return np.asarray(values)
    if isinstance(values, Mapping | Set):
        raise refuse(name, "a column, such as a list or an array", values)
    if isinstance(values, Iterable) and not isinstance(values, str | bytes):
        values = list(values)
    try:
        return np.array(values, dtype=object)
    except ValueError:
        raise ValueError(f"{name} holds arrays of unequal shapes. It needs one value in each row.") from None


def _from_polars(series: Any) -> Array:
    """Convert a polars Series without pyarrow, and without a Python string for each row."""
    polars = sys.modules["polars"]
    if series.dtype in (polars.String, polars.Categorical, polars.Enum):
        text = series.cast(polars.String)
        labels = text.drop_nulls().unique().sort().to_list()
        codes = text.cast(polars.Enum(labels)).to_physical().cast(polars.Int64).fill_null(-1)
        return pd.Categorical.from_codes(codes.to_numpy(), pd.Index(labels, dtype=object))
    if series.dtype == polars.Datetime and series.dtype.time_zone:
        utc = series.dt.convert_time_zone("UTC").dt.replace_time_zone(None).to_numpy()
        return pd.DatetimeIndex(utc).tz_localize("UTC").tz_convert(series.dtype.time_zone).array
    return np.asarray(series.to_numpy())
