"""A distribution's functions over arrays, which broadcast as in scipy."""

from __future__ import annotations

from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _arguments as arguments
from ._bridge import engine
from ._bridge.message import Doubles, Entry, Message
from ._input.columns import Column, Values, convert
from ._input.rows import CHUNK

DirectionUnits: TypeAlias = Literal["index", "degrees", "radians", "hours", "labels"]


def units_entry(units: DirectionUnits | None) -> dict[str, Entry]:
    """Return the entry that names the units of the directions given or asked for."""
    return {"direction.units": None if units is None else arguments.text("units", units)}


def sectors(distribution: Message, name: str, values: Values, units: DirectionUnits | None) -> Column:
    """Return directions of any shape as sector indices. The engine reads them, and warns of doubtful ones."""
    converted = convert(name, values)
    own = distribution.text("directions.units") if "directions.units" in distribution else "index"
    if converted.kind not in ("numbers", "labels"):
        if (units or own) != "hours":
            raise ValueError(
                f'{name} must hold sector indices or labels, not {converted.kind}. For hours, pass units="hours".'
            )
        converted, units = converted.as_direction("hours"), "hours"
    elif converted.kind == "numbers" and (own if units is None else units) == "index":
        return converted
    return Column(np.asarray(evaluate(distribution, "sector", converted, None, **units_entry(units))))


def directions_in(reply: Message, name: str) -> NDArray[Any]:
    """Return the directions in a reply: indices as integers, angles as floats, and labels as text."""
    if f"{name}.indices" not in reply:
        return reply.numbers(name)
    indices = reply.numbers(name).astype(np.int64)
    return np.array(reply.texts(f"{name}.labels"), object)[indices] if f"{name}.labels" in reply else indices


def evaluate(distribution: Message, what: str, direction: Column | None, x: Doubles | None, **entries: Entry) -> Any:
    """Return a function's values in the broadcast shape of its arguments, or a scalar for scalars."""
    given = {"direction": None if direction is None else direction.values, "x": x}
    arrays = {name: values for name, values in given.items() if values is not None}
    try:
        shape = np.broadcast_shapes(*(values.shape for values in arrays.values()))
    except ValueError:
        shapes = " and ".join(str(values.shape) for values in arrays.values())
        raise ValueError(f"The directions and x have the shapes {shapes}, which do not broadcast.") from None
    flat = {name: np.broadcast_to(values, shape).reshape(-1) for name, values in arrays.items()}
    settings: dict[str, Entry] = {"marginal": 1} if direction is None else {"direction.labels": direction.labels}
    if direction is not None and direction.labels is None:
        settings |= units_entry("index")
    settings |= entries
    result = np.empty(shape)
    for start in range(0, result.size, CHUNK):
        run = slice(start, start + CHUNK)
        chunk = {name: values[run] for name, values in flat.items()}
        reply = engine.call("evaluate", {**distribution, "what": what, "first_row": start, **settings, **chunk})
        result.reshape(-1)[run] = reply.numbers("values")
    return result[()]
