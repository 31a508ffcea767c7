"""What all plots share: the axes, the direction's scale and the colours."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any, cast

import numpy as np
from matplotlib.axes import Axes
from matplotlib.projections.polar import PolarAxes

from .. import _arguments as arguments
from .._bridge.message import Doubles, Message

# Okabe and Ito's colours, which stay apart for colour-blind readers.
FITTED = "#0072B2"
OBSERVED = "#D55E00"
SERIES = (FITTED, OBSERVED, "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")

_DIRECTION_TITLES = {"index": "sector", "degrees": "direction (°)", "radians": "direction (rad)", "hours": "hour"}


def percent(share: float, _position: object) -> str:
    """Write a tick's share as a percentage."""
    return f"{100 * share:.4g}%"


def literal(text: str) -> str:
    """Keep matplotlib from reading a user's text as mathematics."""
    return text.replace("$", r"\$")


class Canvas:
    """The axes of one plot, with the engine's reply that is to be drawn on them."""

    def __init__(self, reply: Message, titles: Mapping[str, str], units: str, ax: Axes | None, *, polar: bool) -> None:
        self.reply = reply
        self.names = [literal(name) for name in reply.texts("directions.names")]
        self.m = len(self.names)
        self.sectors = np.arange(self.m)
        self.x_title = literal(titles.get("x", "x"))
        self.direction_title = literal(titles.get("direction", _DIRECTION_TITLES.get(units, "direction")))
        self._ticks = reply.numbers("ticks").astype(int)
        self.ax = _axes(ax, polar=polar)
        self._words = {"x": self.x_title}
        if units in ("hours", "levels"):
            name = self.direction_title
            self._words |= {"direction": name, "Direction": name[:1].upper() + name[1:]}
        self.ax.set_title(self.own_words(reply.text("title")), pad=12 if polar else None)

    def own_words(self, text: str) -> str:
        """Return a text of the engine with the user's name for x, and for a direction that is no bearing."""
        return re.sub(r"\w+", lambda word: self._words.get(word[0], word[0]), literal(text))

    def rows(self, name: str, count: int) -> Doubles:
        """Return a matrix of the reply."""
        return self.reply.numbers(name).reshape(count, -1)

    def angle(self, sectors: Any) -> Doubles:
        """Return where sectors stand on a round plot."""
        return np.asarray(sectors, np.float64) * (2 * np.pi / self.m)

    def between_ticks(self, sector: int) -> float:
        """Return the angle near a sector that is furthest from the labels round the rim."""
        step = self.m / len(self._ticks)
        return float(self.angle((sector // step + 0.5) * step))

    def round_scale(self) -> PolarAxes:
        """Put north or midnight at the top, with the directions running clockwise."""
        ax = cast(PolarAxes, self.ax)
        ax.set_theta_zero_location("N")
        ax.set_theta_direction(-1)
        ax.set_xticks(self.angle(self._ticks), [self.names[k] for k in self._ticks])
        ax.tick_params(axis="x", pad=2 + 2 * min(max(map(len, self.names)), 6))
        ax.set_xlim(0, 2 * np.pi)
        ax.spines["polar"].set_color("0.6")
        return ax

    def flat_scale(self, y_title: str) -> None:
        """Lay the directions along the horizontal axis."""
        labels = [self.names[k] for k in self._ticks]
        inches = self.ax.bbox.width / self.ax.figure.dpi
        crowded = len(labels) * (max(map(len, labels)) + 0.5) > 12 * inches
        tilt: dict[str, Any] = {"rotation": 45, "ha": "right", "rotation_mode": "anchor"} if crowded else {}
        self.ax.set_xticks(self._ticks, labels, **tilt)
        self.ax.set_xlim(-0.5, self.m - 0.5)
        self.label(self.direction_title, y_title)

    def label(self, x_title: str, y_title: str) -> None:
        """Name both axes."""
        self.ax.set_xlabel(x_title)
        self.ax.set_ylabel(y_title)

    def finish_chart(self, title: str | None = None, *, from_zero: bool = True, headroom: float = 0) -> None:
        """Give a chart of lines or bars its plain frame and its legend."""
        self.ax.spines[["top", "right"]].set_visible(False)
        if from_zero:
            self.ax.set_ylim(0, self.ax.get_ylim()[1] * (1 + headroom))
        count = len(self.ax.get_legend_handles_labels()[0])
        if count:
            place: Any = "upper center" if headroom else "best"
            columns = min(count, 2) if headroom else 1 + count // 10
            self.ax.legend(title=title, frameon=False, fontsize="small", loc=place, ncols=columns)


def _axes(ax: Axes | None, *, polar: bool) -> Axes:
    if ax is None:
        from matplotlib import pyplot

        figure = pyplot.figure(figsize=(6.8, 5.6) if polar else (6.4, 4.2), layout="constrained")
        return figure.add_subplot(projection="polar" if polar else None)
    ax = arguments.instance("ax", ax, Axes, "one matplotlib Axes")
    if isinstance(ax, PolarAxes) == polar:
        return ax
    if not polar:
        raise ValueError('ax is polar, but only the kinds "polar" and "rose" are round. Pass ordinary axes.')
    # Matplotlib cannot change the projection of axes, so polar ones take their place.
    parent, cell, box = ax.figure, ax.get_subplotspec(), ax.get_position().bounds
    ax.remove()
    return parent.add_axes(box, projection="polar") if cell is None else parent.add_subplot(cell, projection="polar")
