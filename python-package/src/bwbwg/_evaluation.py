"""A distribution's functions over arrays, which broadcast as in scipy."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._bridge import engine
from ._bridge.message import Doubles, Entry, Message
from ._input.columns import Column, Values, convert
from ._input.rows import CHUNK


def sectors(name: str, values: Values) -> Column:
    """Convert sector indices or labels, of any shape."""
    converted = convert(name, values)
    if converted.kind not in ("numbers", "labels"):
        raise ValueError(f"{name} must hold sector indices or labels, not {converted.kind}.")
    return converted


def evaluate(distribution: Message, what: str, direction: Column | None, x: Doubles | None) -> Any:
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
    result = np.empty(shape)
    for start in range(0, result.size, CHUNK):
        run = slice(start, start + CHUNK)
        chunk = {name: values[run] for name, values in flat.items()}
        reply = engine.call("evaluate", {**distribution, "what": what, "first_row": start, **settings, **chunk})
        result.reshape(-1)[run] = reply.numbers("values")
    return result[()]
