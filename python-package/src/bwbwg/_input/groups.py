"""The ``by=`` of `fit_bwbwg_by`: numbering the groups, and putting their keys beside the results."""

from __future__ import annotations

import copy
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._bridge.message import Message
from .._lazy import pd
from . import frames
from .containers import Values, as_array, as_series, library_of
from .rows import Rows

_COUNTS = ("nobs", "missing", "calm", "variable")


class Fitted(NamedTuple):
    """The table of `fit_bwbwg_by`, and for each of its rows the kept fit's reply and rows, or None."""

    table: pd.DataFrame
    fits: list[tuple[Message, Rows] | None]


def kept_fits(reply: Message) -> list[Message]:
    """Return the reply of each group's fit, which is empty if it was not kept or has failed."""
    fits = [Message() for _ in reply["table.error"]]
    for name, value in reply.select("fits.").items():
        _, group, entry = name.split(".", 2)
        fits[int(group)][entry] = value
    return fits


def key_arguments(by: Values, data: object) -> dict[str, Values]:
    """Return each key, a column or its name, under the name that messages give it."""
    if by is None or (isinstance(by, list | tuple) and not by):
        raise ValueError("by must be a column, its name in data, or a list of those.")
    if isinstance(by, pd.DataFrame):
        by = [values for _, values in by.items()]
    if isinstance(by, list | tuple) and _lists_keys(by, data):
        return {f"by[{position}]": key for position, key in enumerate(by)}
    return {"by": by}


def _lists_keys(by: list[Any] | tuple[Any, ...], data: Any) -> bool:
    """Tell a list of keys from a list that is itself a key, with a value for each row."""
    if not all(frames.is_name(each) or isinstance(each, tuple) for each in by):
        return True
    if any(isinstance(each, pd.Grouper) for each in by):
        return True
    if data is None or not frames.is_frame(data) or library_of(data) in ("dask", "duckdb", "netCDF4", "xarray"):
        return data is not None and (not frames.is_frame(data) or len(set(by)) == len(by))
    names = frames.names_of(data)
    return all(each in names for each in by) or not names or len(by) != len(frames.pick("by", names[0], data))


def source_of_key(key: Values, data: object, columns: Mapping[str, Values]) -> Values:
    """Return the column, or its name, that a key is made from. That of a pandas Grouper is its key or an index."""
    if not isinstance(key, pd.Grouper):
        return key
    grouper: Any = key
    if grouper.key is not None:
        return grouper.key
    indexed = [each for each in (data, *columns.values()) if isinstance(each, pd.DataFrame | pd.Series)]
    if not indexed:
        raise ValueError("by is a Grouper without a key, but the data have no pandas index. Name its column as key=.")
    index = indexed[0].index
    if grouper.level is None and index.nlevels > 1:
        raise ValueError(f"by is a Grouper, and the index has {index.nlevels} levels. Name one as level=.")
    try:
        return pd.Series(index.get_level_values(grouper.level or 0), index)
    except (KeyError, IndexError):
        raise ValueError(f"by is a Grouper of the level {grouper.level!r}, but the index has no such level.") from None


def binned(name: str, values: Values, key: Values) -> Values:
    """Return each row's period if the key is a Grouper with a frequency, and otherwise the values as they are."""
    if not isinstance(key, pd.Grouper) or getattr(key, "freq", None) is None:
        return values
    times = as_series(name, values)
    if isinstance(times.dtype, pd.ArrowDtype):
        times = pd.Series(as_array(name, times.array.__arrow_array__()))
    if times.dtype.kind not in "Mm" and not isinstance(times.dtype, pd.PeriodDtype):
        raise ValueError(
            f"{name} is a Grouper with a frequency, but its column holds no timestamps. Convert it first, as with "
            "pandas.to_datetime."
        )
    grouper: Any = copy.copy(key)
    grouper.key = grouper.level = None
    # Periods are runs of the sorted rows. pandas' own numbering of a Grouper's groups is wrong for unsorted ones.
    ordered = times.dropna().sort_values(kind="stable")
    sizes = pd.Series(0, pd.Index(ordered)).groupby(grouper).size()
    return pd.Series(sizes.index.repeat(sizes.to_numpy()), ordered.index).reindex(times.index)


def number_groups(
    columns: Mapping[str, Values], given: Mapping[str, Values], length: int
) -> tuple[NDArray[Any], pd.DataFrame]:
    """Return each row's group, and the groups' keys in sorted order. Rows that lack a key are a group too."""
    keys = {}
    for name, values in columns.items():
        array = as_array(name, values)
        if array.shape[:1] != (length,) or array.size != length:
            raise ValueError(f"{name} needs a value for each of the {length:,} rows, but has the shape {array.shape}.")
        keys[name] = as_series(name, array)
    table = pd.DataFrame(keys)
    try:
        codes = table.groupby(list(keys), sort=True, dropna=False, observed=True).ngroup().to_numpy()
    except TypeError as unordered:
        raise ValueError(f"by holds values that cannot serve as keys: {unordered}.") from None
    example = np.zeros(codes.max(initial=-1) + 1, np.intp)
    example[codes] = np.arange(length)
    table = table.take(example).reset_index(drop=True)
    return codes, table.set_axis([_title(name, given[name]) for name in keys], axis="columns")


def _title(argument: str, given: Values) -> Any:
    title = given if frames.is_name(given) else getattr(given, "name", None)
    return argument.replace("by", "group").replace("[", "_").rstrip("]") if title in (None, "") else title


def with_keys(keys: pd.DataFrame, results: pd.DataFrame) -> pd.DataFrame:
    """Put the keys before the results. A key whose name is taken gets the prefix ``by_``."""
    # Counts are integers, as in a single fit, unless they are sums of fractional weights.
    results = results.astype({name: "int64" for name in _COUNTS if name in results and (results[name] % 1 == 0).all()})
    names: list[Any] = []
    for name in keys.columns:
        while name in names or name in results.columns:
            name = f"by_{name}"
        names.append(name)
    return pd.concat([keys.set_axis(names, axis="columns"), results], axis="columns")
