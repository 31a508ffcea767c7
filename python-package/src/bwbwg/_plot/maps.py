"""Plots that fill an area: the joint density, the rose, and the correlation's contours."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib import colormaps, patheffects
from matplotlib.lines import Line2D
from matplotlib.projections.polar import PolarAxes
from matplotlib.ticker import MaxNLocator, PercentFormatter

from .._bridge.message import Doubles
from .canvas import OBSERVED, Canvas, literal

_HEAT = "YlGnBu"
_HALO = [patheffects.withStroke(linewidth=2.5, foreground="white")]


def _heat(canvas: Canvas, sides: Doubles, density: Doubles, points: Any) -> None:
    """Draw the density between the sides of its cells, with the data at their places along the same axis."""
    ax, edges = canvas.ax, canvas.reply.numbers("edges")
    ax.grid(False)
    mesh = ax.pcolormesh(sides, edges, density.T, cmap=_HEAT, vmin=0, rasterized=True)
    ax.figure.colorbar(mesh, ax=ax, label="density", shrink=0.75 if isinstance(ax, PolarAxes) else 1)
    if "points.x" in canvas.reply:
        x = canvas.reply.numbers("points.x")
        few = len(x) < 500
        places = points(canvas.reply.numbers("points.direction"))
        ax.scatter(places, x, s=7 if few else 2.5, color=OBSERVED, alpha=0.8 if few else 0.55, linewidths=0)
    ax.set_ylim(edges[0], edges[-1])


def _rings(ax: PolarAxes, angle: float) -> None:
    """Label the rings along one ray, legibly on any ground."""
    ax.set_rlabel_position(np.degrees(angle))
    ax.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10], prune="lower"))
    ax.tick_params(axis="y", labelsize="small")
    for label in ax.get_yticklabels():
        label.set_path_effects(list(_HALO))


def density(canvas: Canvas) -> None:
    """Draw the joint density flat."""
    _heat(
        canvas,
        np.linspace(-0.5, canvas.m - 0.5, canvas.m + 1),
        canvas.rows("density", canvas.m),
        lambda k: (k + 0.5) % canvas.m - 0.5,
    )
    canvas.flat_scale(canvas.x_title)


def polar(canvas: Canvas) -> None:
    """Draw the joint density round, with x as the radius."""
    values = canvas.rows("density", canvas.m)
    # A mesh has straight sides, so each sector is cut into slivers to round its arcs.
    slivers = -(-360 // canvas.m)
    sides = canvas.angle(np.arange(canvas.m * slivers + 1) / slivers - 0.5)
    _heat(canvas, sides, np.repeat(values, slivers, axis=0), canvas.angle)
    ax = canvas.round_scale()
    ax.set_axisbelow(False)
    ax.grid(True, color="0.4", alpha=0.3, linewidth=0.5)
    _rings(ax, float(canvas.angle(values.sum(axis=1).argmin())))
    ax.set_xlabel(f"radius: {canvas.x_title}")


def rose(canvas: Canvas) -> None:
    """Draw each sector's share, stacked by class of x: the data as petals, and the model as lines across them."""
    fitted = canvas.rows("fitted", canvas.m)
    has_data = "observed" in canvas.reply
    shares = canvas.rows("observed", canvas.m) if has_data else fitted
    classes = [literal(name) for name in canvas.reply.texts("classes")]
    colours = colormaps[_HEAT](np.linspace(0.15, 0.9, len(classes)))
    ax, angles, width = canvas.round_scale(), canvas.angle(canvas.sectors), 2 * np.pi / canvas.m
    tops = shares.cumsum(axis=1)
    # With data, each sector holds the observed petal and, clockwise of it, the fitted one.
    petals = [(shares, -0.22 * width, False), (fitted, 0.22 * width, True)] if has_data else [(fitted, 0.0, False)]
    handles: list[Any] = []
    for values, offset, outlined in petals:
        bases = values.cumsum(axis=1) - values
        for c, name in enumerate(classes):
            size = width * (0.42 if has_data else 0.9)
            bars = ax.bar(angles + offset, values[:, c], size, bases[:, c], color=colours[c], linewidth=0, label=name)
            handles += [] if outlined else [bars]
        if outlined:
            outline = ax.bar(angles + offset, values.sum(axis=1), size, fill=False, edgecolor=OBSERVED, linewidth=1)
            outline.set_label("fitted")
            handles.append(outline)
    ax.set_ylim(0, 1.05 * max(tops.max(), fitted.sum(axis=1).max()))
    ax.set_axisbelow(True)
    ax.grid(True, color="0.85", linewidth=0.6)
    ax.yaxis.set_major_formatter(PercentFormatter(1, decimals=None if ax.get_ylim()[1] < 0.04 else 0))
    _rings(ax, float(canvas.angle(tops[:, -1].argmin() + 0.5)))
    if has_data:
        ax.set_xlabel("in each sector: observed, then fitted (outlined)")
    ax.legend(
        handles=handles,
        title=canvas.x_title,
        frameon=False,
        fontsize="small",
        loc="center left",
        bbox_to_anchor=(1.1, 0.5),
    )


def correlation(canvas: Canvas) -> None:
    """Draw contours of Mardia's correlation over d and gamma, with the distribution's own point."""
    ax, d, gamma = canvas.ax, canvas.reply.numbers("d"), canvas.reply.numbers("gamma")
    values = canvas.rows("values", len(d)).T
    filled = ax.contourf(d, gamma, values, levels=10, cmap=_HEAT)
    ax.contour(filled, colors="0.3", linewidths=0.4)
    ax.figure.colorbar(filled, ax=ax, label="ρ²")
    point = canvas.reply.numbers("point")
    ax.add_line(
        Line2D([min(point[0], d[-1])], [point[1]], marker="o", color=OBSERVED, mec="white", ms=8, clip_on=False)
    )
    canvas.label("d", "γ")


POLAR = ("polar", "rose")
PAINTERS = {"polar": polar, "density": density, "rose": rose, "correlation": correlation}
