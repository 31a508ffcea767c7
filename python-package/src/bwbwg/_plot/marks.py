"""Draws one layer of a chart."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib import patheffects
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import Colormap, LinearSegmentedColormap, is_color_like
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from .. import _arguments as arguments
from .._bridge.message import Doubles, Message

HALO = [patheffects.withStroke(linewidth=2.5, foreground="white")]
_ARC_STEP = np.radians(2)


def literal(text: str) -> str:
    """Keep matplotlib from reading a user's text as mathematics."""
    return text.replace("$", r"\$")


def given_colors(color: Any) -> list[Any]:
    """Return the user's colours as a list."""
    if color is None or is_color_like(color):
        return [] if color is None else [color]
    if not isinstance(color, list | tuple) or not color or not all(map(is_color_like, color)):
        raise arguments.refuse("color", "one of matplotlib's colours, or a list of them", color)
    return list(color)


def ramp(reply: Message, colors: list[Any]) -> Colormap:
    """Return the colours of classes and heat maps. A single colour of the user's is reached from white."""
    stops = ["white", *colors] if len(colors) == 1 else colors or reply.texts("ramp")
    return LinearSegmentedColormap.from_list("bwbwg", stops)


@dataclass(frozen=True)
class Layer:
    """A row of the table of layers, with its marks. On a round panel their x is in radians."""

    style: Any
    marks: dict[str, Doubles]
    color: Any
    ramp: Colormap
    levels: Doubles
    polar: bool

    @property
    def label(self) -> str:
        """The entry in the legend. Matplotlib would leave out one that starts with an underscore."""
        name = literal(self.style.name)
        return " " + name if name.startswith("_") else name or "_none"

    def digest(self) -> bytes:
        """Return what tells these marks from any others."""
        return hashlib.sha256(b"".join(values.tobytes() for values in self.marks.values())).digest()

    def paint(self, ax: Axes) -> Any:
        """Draw the layer, and return what stands for it in the legend."""
        return getattr(self, "_" + self.style.geom)(ax)

    def _line(self, ax: Axes, **more: Any) -> Any:
        look = {"color": self.color, "lw": self.style.size, "ls": "--" if self.style.dashed else "-", **more}
        return ax.plot(self.marks["x"], self.marks["y"], alpha=self.style.opacity, label=self.label, **look)[0]

    def _dotted_line(self, ax: Axes) -> Any:
        return self._line(ax, marker="o", ms=3.2)

    def _dots(self, ax: Axes) -> Any:
        return self._line(ax, marker="o", ls="", ms=self.style.size, mew=0, zorder=3)

    def _labelled_dot(self, ax: Axes) -> None:
        (x,), (y,) = self.marks["x"], self.marks["y"]
        ax.plot(x, y, "o", color=self.color, mec="white", ms=self.style.size, clip_on=False)
        right = x > np.mean(ax.get_xlim())
        side: dict[str, Any] = {"xytext": (-7 if right else 7, 0), "ha": "right" if right else "left", "va": "center"}
        ax.annotate(self.label, (x, y), textcoords="offset points", size="small", path_effects=HALO, **side)

    def _points(self, ax: Axes) -> Any:
        look = {"color": self.color, "alpha": self.style.opacity, "linewidths": 0, "label": self.label}
        # On small axes a crowd of full-sized points would cover all else.
        area = self.style.size**2 * min(1, max(0.25, ax.bbox.width * ax.bbox.height / (4 * ax.figure.dpi) ** 2))
        ax.scatter(self.marks["x"], self.marks["y"], s=area, rasterized=self.style.count > 2000, **look)
        return Line2D([], [], color=self.color, marker="o", ls="", ms=3)

    def _outline(self, ax: Axes) -> Any:
        return self._segments(ax, [np.column_stack([self.marks["x"], self.marks["y"]])])

    def _error_bars(self, ax: Axes) -> Any:
        ends = np.column_stack([self.marks[name] for name in ("x", "ymin", "x", "ymax")])
        self._segments(ax, list(ends.reshape(-1, 2, 2)))
        return Line2D([], [], color=self.color, marker="|", ls="", ms=10)

    def _segments(self, ax: Axes, segments: list[Any]) -> Any:
        look = {"colors": [self.color], "linewidths": self.style.size, "alpha": self.style.opacity}
        return ax.add_collection(LineCollection(segments, label=self.label, **look), autolim=False)

    def _band(self, ax: Axes) -> Any:
        x, lower, upper = (self.marks[name] for name in ("x", "ymin", "ymax"))
        return ax.fill_between(x, lower, upper, color=self.color, alpha=self.style.opacity, lw=0, label=self.label)

    def _tiles(self, ax: Axes) -> Any:
        left, right, bottom, top = (self.marks[name][:, None] for name in ("xmin", "xmax", "ymin", "ymax"))
        along = left + (right - left) * np.linspace(0, 1, 1 + self._pieces())
        heights = np.hstack([np.broadcast_to(bottom, along.shape), np.broadcast_to(top, along.shape)])
        corners = np.dstack([np.hstack([along, along[:, ::-1]]), heights])
        shades = self.marks["shade"]
        faces = [self.color] if np.isnan(shades).all() else self.ramp(shades)
        look = {"edgecolor": "0.25", "linewidth": self.style.size, "alpha": self.style.opacity}
        ax.add_collection(PolyCollection(list(corners), facecolors=faces, label=self.label, **look), autolim=False)
        return Patch(facecolor=faces[0], **look)

    def _heat_map(self, ax: Axes) -> None:
        shades, pieces = self._grid("shade"), self._pieces()
        sides = np.linspace(self.marks["xmin"][0], self.marks["xmax"][-1], len(shades) * pieces + 1)
        edges = np.append(self._grid("ymin")[0], self.marks["ymax"][-1])
        ax.pcolormesh(sides, edges, shades.repeat(pieces, axis=0).T, cmap=self.ramp, vmin=0, vmax=1, rasterized=True)

    def _contours(self, ax: Axes) -> None:
        filled = ax.contourf(*map(self._grid, ("x", "y", "shade")), levels=self.levels, cmap=self.ramp, vmin=0, vmax=1)
        ax.contour(filled, colors="0.3", linewidths=self.style.size)

    def _grid(self, name: str) -> Doubles:
        return self.marks[name].reshape(self.style.width, -1)

    def _pieces(self) -> int:
        """Return into how many straight pieces a tile is cut, so that its arcs look round."""
        widest = np.max(self.marks["xmax"] - self.marks["xmin"], initial=0)
        return max(1, int(np.ceil(widest / _ARC_STEP))) if self.polar else 1


def layers(reply: Message, panels: list[Any], colors: list[Any], levels: Doubles) -> Iterator[Layer]:
    """Yield a chart's layers in the order of drawing."""
    columns = {name: reply.numbers(f"marks.{name}") for name in reply.texts("marks.columns")}
    columns["shade"] = reply.numbers("shades")
    shading = ramp(reply, colors)
    start = 0
    style: Any
    for style in reply.table("layers").itertuples():
        panel = panels[style.panel]
        marks = {name: values[start : start + style.count] for name, values in columns.items()}
        start += style.count
        if panel.round:
            marks |= {name: angle(panel, marks[name]) for name in ("x", "xmin", "xmax")}
        color = colors[style.series % len(colors)] if colors and style.series >= 0 else style.color
        yield Layer(style, marks, color, shading, levels, panel.round)


def angle(panel: Any, sectors: Any) -> Doubles:
    """Return where places along the sectors stand on a round panel."""
    radians: Doubles = (np.asarray(sectors, np.float64) + panel.turn) * (2 * np.pi / (panel.x_max - panel.x_min))
    return radians
