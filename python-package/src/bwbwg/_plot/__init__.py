"""Plots. The engine computes all that is drawn, and matplotlib is imported only when something is."""

from __future__ import annotations

import importlib
from collections.abc import Mapping
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from .. import _arguments as arguments
from .._bridge import engine
from .._bridge.message import Entry, Request
from .._input.columns import Values, column, doubles

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def plot(
    kind: str, ax: Axes | None, subject: Request, titles: Mapping[str, str], *, at: ArrayLike | None, direction: Values
) -> Axes:
    """Draw one kind of plot of a fit or a distribution, given as the entries of a request."""
    try:
        importlib.import_module("matplotlib")
    except ImportError:
        raise ImportError("Plots need matplotlib, which bwbwg's plot extra adds: pip install matplotlib") from None
    from . import canvas, curves, maps

    painters = maps.PAINTERS | curves.PAINTERS
    if arguments.text("kind", kind) not in painters:
        raise arguments.refuse("kind", "one of " + ", ".join(map(repr, painters)), kind)
    for name, value, its_kind in (("at", at, "conditional_pmf"), ("direction", direction, "conditional_density")):
        if value is not None and kind != its_kind:
            raise ValueError(f"{name} applies to kind={its_kind!r}, not to {kind!r}.")
    request: dict[str, Entry] = {**subject, "kind": kind, "at": None if at is None else doubles("at", at)}
    units = str(subject["directions.units"][0]) if "directions.units" in subject else "index"  # type: ignore[index]
    if kind == "conditional_density":
        # Here the column direction holds the directions to draw, so the rows stay behind.
        request |= {"x": None, "direction": None, "direction.labels": None}
        if direction is not None:
            request |= column("direction", direction).as_direction(units).entries("direction")
    surface = canvas.Canvas(engine.call("plot", request), titles, units, ax, polar=kind in maps.POLAR)
    painters[kind](surface)
    return surface.ax
