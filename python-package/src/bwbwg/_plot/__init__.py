"""Plots. The engine describes the whole chart, and matplotlib is imported only when one is drawn."""

from __future__ import annotations

import importlib
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from numpy.typing import ArrayLike

from .. import _arguments as arguments
from .._bridge.message import Entry, Message, Request
from .._input.columns import Values, column, doubles
from .._lazy import pd

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    Target: TypeAlias = Axes | Sequence[Axes] | None
    """Where to draw: a new figure, one axes, or one for each panel."""

Color: TypeAlias = Any
"""One of matplotlib's colours, or a list of them."""


def options(
    titles: Mapping[str, str],
    *,
    kind: str | None = None,
    level: float = 0.95,
    at: ArrayLike | None = None,
    direction: Values = None,
    units: str = "index",
    breaks: ArrayLike | None = None,
    limit: float | None = None,
    title: str | None = None,
    label: str | None = None,
) -> dict[str, Entry]:
    """Return the entries of a plot's options. `titles` are the columns' names, and `units` those of `direction`."""
    texts = {"kind": kind, "title": title, "label": label}
    entries: dict[str, Entry] = {name: arguments.text(name, text) for name, text in texts.items() if text is not None}
    entries |= {f"title.{name}": text for name, text in titles.items()}
    entries |= {name: doubles(name, each) for name, each in (("at", at), ("breaks", breaks)) if each is not None}
    entries["limit"] = arguments.optional_number("limit", limit)
    if arguments.number("level", level) != 0.95:
        entries["level"] = float(level)
    if direction is not None:
        entries |= column("direction", direction).as_direction(units).entries("shown")
    return entries


def draw(chart: Callable[[Request], Message], ax: Target, color: Color = None) -> Axes:
    """Draw the chart that the engine gives for some more entries, and return its last axes."""
    try:
        importlib.import_module("matplotlib")
    except ImportError:
        raise ImportError("Plots need matplotlib, which bwbwg's plot extra adds: pip install matplotlib") from None
    from . import figure, marks

    given = figure.given_axes(ax)
    colors = marks.given_colors(color)
    entries = {"single": float(len(given) == 1), "overlay": float(figure.colors_used(given))}
    return figure.draw(chart(entries), given, colors)


def table(chart: Callable[[Request], Message]) -> pd.DataFrame:
    """Return a chart's marks, a row for each."""
    return chart({"data": 1}).table("marks")
