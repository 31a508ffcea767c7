"""The columns that functions of (direction, x) read, and how each is converted."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from .._bridge.message import Entry
from . import times, units
from .columns import Column, Values, column, label
from .containers import EXACT_INTEGERS, as_series

Converted: TypeAlias = tuple[Column, dict[str, Entry]]
"""A column, and the entries that it adds to the options."""


def exact_numbers(options: Mapping[str, Any]) -> list[float]:
    """Return the numbers in the options that the engine compares with a column's values."""
    compared = [name for name in options if name.startswith(("missing", "codes.")) and not name.endswith(".labels")]
    calm = options.get("calm")
    return [*(float(value) for name in compared for value in options[name]), *([] if calm is None else [calm])]


def _direction(name: str, values: Values, options: Mapping[str, Entry]) -> Converted:
    converted = column(name, values, exact_numbers(options))
    own = units.angle_units(values)
    stated = options.get("units") or ("hours" if converted.kind == "times of day" else own)
    if own not in (None, stated):
        raise ValueError(f'{name} is a quantity in {own}, but units is "{stated}". Convert it, or leave units out.')
    return converted.as_direction(str(stated)), {} if stated is None else {"units": stated}


def _number(name: str, values: Values, options: Mapping[str, Entry]) -> Converted:
    return column(name, values, exact_numbers(options)).as_magnitude(name), {}


def _magnitude(name: str, values: Values, options: Mapping[str, Entry]) -> Converted:
    stated = options.get("x_units") or (units.own_units(values) if name == "x" else None)
    if stated is not None:
        units.require(name, values, str(stated), "x_units is")
    return _number(name, values, options)[0], {} if stated is None else {"x_units": stated}


def _time(name: str, values: Values, options: Mapping[str, Entry]) -> Converted:
    return times.instants(name, values)


def _key(name: str, values: Values, options: Mapping[str, Entry]) -> Converted:
    """Convert keys. Those that a double cannot tell apart, such as 64-bit integers, go as their text."""
    keys = as_series(name, values)
    converted = column(name, keys)
    if converted.kind == "numbers" and not (np.abs(converted.values) >= float(EXACT_INTEGERS)).any():
        return converted, {}
    codes, distinct = keys.factorize()
    labels = [str(key) if isinstance(key, int | np.integer) else label(key) for key in distinct]
    return Column(codes.astype(np.float64), "labels", labels), {}


class Role(NamedTuple):
    """What a column is to the engine."""

    convert: Callable[[str, Values, Mapping[str, Entry]], Converted]
    ordered: bool = False
    """Whether the column puts rows in order, which takes all of them at once."""


ROLES = {
    "direction": Role(_direction),
    "x": Role(_magnitude),
    "weights": Role(_number),
    "x_upper": Role(_magnitude),
    "time": Role(_time, ordered=True),
    "series": Role(_key, ordered=True),
}
"""By argument. A column that is listed here and in `InputOptions` reaches the engine from every function."""


def refuse_ordered(columns: Mapping[str, object], data: str, way_out: str) -> None:
    """Refuse the columns that put rows in order, for data whose rows are summarised part by part."""
    for name in columns:
        if ROLES[name].ordered:
            raise ValueError(
                f"{name} puts all the rows in order, but data is {data}, whose rows are summarised part by part and "
                f"never held together. Leave {name} out, which gives the same estimates, or {way_out}."
            )
