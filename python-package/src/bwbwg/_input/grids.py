"""Arrays of xarray as columns: their coordinates as an index, and several dimensions as rows."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from typing import Any

from .._lazy import pd
from .containers import Values, library_of

_ROW = "row of bwbwg"


def is_labelled(values: object) -> bool:
    """Tell whether a value is a DataArray."""
    return library_of(values) == "xarray" and hasattr(values, "coords") and not isinstance(values, Mapping)


def index_of(array: Any) -> Any:
    """Return the coordinate of a DataArray's one dimension as a pandas index, or None if it has none."""
    return array.indexes.get(array.dims[0]) if array.ndim == 1 else None


def as_rows(columns: Mapping[str, Values]) -> dict[str, Values]:
    """Return the columns with a DataArray of several dimensions, such as station and time, laid out as rows.

    Only one dimension may remain beside those of the keys, or heights and stations would be pooled unnoticed.
    """
    arrays = {name: _squeezed(values) for name, values in columns.items() if is_labelled(values)}
    if all(array.ndim <= 1 for array in arrays.values()):
        return {**columns, **arrays}
    keys = [array for name, array in arrays.items() if name == "series" or name.startswith("by")]
    named = dict.fromkeys(dimension for key in keys for dimension in key.dims)
    free = dict.fromkeys(each for array in arrays.values() for each in array.dims if each not in named)
    if len(free) > 1:
        raise ValueError(
            f"The columns have the dimensions {', '.join(map(repr, free))}, but only one can run along the rows. "
            f"Pick one {list(free)[-1]} with .sel, name the others in by= or series=, or pool them with "
            f".stack(row={list(free)!r})."
        )
    xarray = sys.modules["xarray"]
    try:
        aligned = xarray.align(*arrays.values(), join="exact", copy=False)
    except ValueError:
        raise ValueError(
            f"{' and '.join(arrays)} have different coordinates, so it is unclear which values belong together. "
            "Align them first, with xarray.align."
        ) from None
    rows = dict(columns)
    for (name, given), spread in zip(arrays.items(), xarray.broadcast(*aligned), strict=True):
        rows[name] = spread.stack({_ROW: [*named, *free]})
        if given.dims == (given.name,):
            # Broadcasting drops the zone of a coordinate of times, but the index keeps it.
            index = rows[name].indexes[_ROW]
            rows[name] = pd.Series(index.get_level_values(given.name), index)
    return rows


def _squeezed(array: Any) -> Any:
    return array.squeeze() if array.ndim > 1 and array.size > 1 else array
