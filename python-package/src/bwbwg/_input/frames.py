"""Finding columns by name in the frames of any library."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np

from .._lazy import has_pandas, pd
from . import grids
from .containers import Values, duckdb_frame, library_of, refuse_result, unreadable

Frame: TypeAlias = Any
"""A frame of pandas, polars or Arrow, a Dataset of xarray or netCDF4, a structured array or a mapping of columns."""

_MOST_LISTED = 12


def is_frame(data: object) -> bool:
    """Tell whether data is one table in memory."""
    if (has_pandas() and isinstance(data, pd.DataFrame)) or isinstance(data, Mapping):
        return True
    if isinstance(data, np.ndarray):
        return data.dtype.names is not None
    if _is_netcdf(data) or _is_relation(data):
        return True
    return hasattr(data, "__len__") and (hasattr(data, "column_names") or hasattr(data, "columns"))


def _is_netcdf(data: object) -> bool:
    return library_of(data) == "netCDF4" and hasattr(type(data), "variables")


def _is_relation(data: object) -> bool:
    return library_of(data) == "duckdb" and hasattr(type(data), "project")


def not_a_frame(data: object) -> ValueError:
    """Return the error for a data argument that is neither a frame nor a series of them."""
    advice = ""
    if isinstance(data, str | os.PathLike) or hasattr(data, "readline"):
        advice = " Read the file first, as with pandas.read_csv."
    elif hasattr(data, "collect_batches"):
        advice = " Pass data.collect() or data.collect_batches()."
    return ValueError(f"data must be a data frame or an iterator of them, not a {type(data).__name__}.{advice}")


def is_name(value: object) -> bool:
    """Tell whether a value given beside data can only be the name of a column."""
    if _is_relation(value):
        return False
    return isinstance(value, str) or not (isinstance(value, Iterable) or hasattr(value, "__array__"))


def names_of(data: Frame) -> list[Any]:
    """Return the names that `pick` finds in a frame."""
    if has_pandas() and isinstance(data, pd.DataFrame):
        return [*data.columns, *(name for name in data.index.names if name is not None)]
    if isinstance(data, np.ndarray):
        return list(data.dtype.names or ())
    if _is_netcdf(data):
        return list(data.variables)
    if isinstance(data, Mapping):
        return list(dict.fromkeys([*data, *getattr(data, "coords", ()), *getattr(data, "sizes", ())]))
    return list(data.column_names if hasattr(data, "column_names") else data.columns)


def pick_all(wanted: Mapping[str, Values], data: Frame | None) -> dict[str, Values]:
    """Return the columns that arguments name or are, as rows."""
    for argument, given in wanted.items():
        refuse_result(argument, given)
    if library_of(data) in ("dask", "duckdb"):
        data = _computed(wanted, data)
    return grids.as_rows({argument: pick(argument, given, data) for argument, given in wanted.items()})


def _computed(wanted: Mapping[str, Values], data: Frame) -> Frame:
    """Run a lazy frame's query once for all the columns. One query for each might give the rows in different orders."""
    try:
        known = names_of(data)
        names = {argument: given for argument, given in wanted.items() if is_name(given)}
        absent = [argument for argument, name in names.items() if not _is_among(name, known)]
        if names and not absent:
            distinct = list(dict.fromkeys(names.values()))
            return duckdb_frame(data, distinct) if library_of(data) == "duckdb" else data[distinct].compute()
    except MemoryError:
        raise
    except Exception as failure:
        raise unreadable("data", data, failure) from failure
    if absent:
        raise no_such_column(absent[0], names[absent[0]], known)
    return data


def _is_among(given: object, names: list[Any]) -> bool:
    # The expressions of some libraries answer == with another expression.
    return any((given == name) is True or (given == name) is np.True_ for name in names)


def pick(argument: str, given: Values, data: Frame | None) -> Values:
    """Return the column that an argument names, or the argument itself if it is a column."""
    if data is None:
        if isinstance(given, str):
            raise ValueError(f"{argument} is the name {given!r}, but no data was given. Pass the frame as data=.")
        return given
    if not is_name(given) and not (isinstance(given, tuple) and given in names_of(data)):
        return given
    if library_of(given) in ("polars", "duckdb", "pyarrow"):
        raise ValueError(f"{argument} is an expression. Add it to data as a column, and pass that column's name.")
    if has_pandas() and isinstance(data, pd.DataFrame):
        if given in data.columns:
            found = data[given]
            if isinstance(found, pd.DataFrame):
                raise ValueError(f"{argument} is {given!r}, but data has {found.shape[1]} columns of that name.")
            return found
        if given is not None and given in data.index.names:
            return pd.Series(data.index.get_level_values(given), index=data.index)
    elif _is_among(given, names_of(data)):
        return data[given]
    elif library_of(data) == "xarray":
        with contextlib.suppress(KeyError, AttributeError, TypeError):
            return data[given]  # a part of a time, such as "time.month"
    raise no_such_column(argument, given, names_of(data))


def no_such_column(argument: str, name: object, names: list[Any]) -> ValueError:
    """Return the error for a name that data lacks, with the likely cause."""
    import difflib

    texts = [str(each) for each in names]
    listed = ", ".join(map(repr, names[:_MOST_LISTED])) + (", ..." if len(names) > _MOST_LISTED else "")
    plain = {each.strip().casefold(): original for each, original in zip(texts, names, strict=True)}
    advice = ""
    if any(each.startswith(("ï»¿", "ÿþ", "þÿ", "\ufeff")) or "\0" in each for each in texts):
        advice = ' The file was read in the wrong encoding: try encoding="utf-8-sig" or "utf-16".'
    elif any(str(name) in each and mark in each for each in texts for mark in ";,\t|"):
        advice = " The file seems to have been read with the wrong separator: pass its own as sep=."
    elif close := difflib.get_close_matches(str(name).strip().casefold(), plain, n=1):
        advice = f" Did you mean {plain[close[0]]!r}?"
    elif any(each.startswith(("Unnamed: ", "sep=")) for each in texts):
        advice = " If the file has lines above its header, read it with skiprows=."
    return ValueError(f"{argument} is {name!r}, but data has no such column. It has {listed or 'none'}.{advice}")


def shared_index(columns: Mapping[str, Values]) -> pd.Index[Any] | None:
    """Return the index of the columns of pandas and xarray. Rows are paired by position, so they must agree on it."""
    first, index = "", None
    for name, values in columns.items():
        if has_pandas() and isinstance(values, (pd.Series, pd.DataFrame)):
            own = values.index
        elif not grids.is_labelled(values) or (own := grids.index_of(values)) is None:
            continue
        if index is None:
            first, index = name, own
        elif len(index) == len(own) and not index.equals(own):
            labelled = grids.is_labelled(values) or grids.is_labelled(columns[first])
            fault = "have different coordinates" if labelled else "are Series with different indexes"
            raise ValueError(
                f"{first} and {name} {fault}, so it is unclear which rows belong together. Align them first, or pass "
                ".to_numpy() of each to pair them by position."
            )
    return index
