"""Plots that fill an area: the joint density, the rose, and the correlation's contours."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib import colormaps, patheffects
from matplotlib.colors import LogNorm, Normalize
from matplotlib.lines import Line2D
from matplotlib.projections.polar import PolarAxes
from matplotlib.ticker import MaxNLocator

from .._bridge.message import Doubles
from .canvas import OBSERVED, Canvas, literal, percent

_HEAT = "YlGnBu"
_HALO = [patheffects.withStroke(linewidth=2.5, foreground="white")]


def _heat(canvas: Canvas, sides: Doubles, density: Doubles, points: Any) -> None:
    """Draw the density between the sides of its cells, with the data at their places along the same axis."""
    ax, edges = canvas.ax, canvas.reply.numbers("edges")
    ax.grid(False)
    # A spike, as at x = 0 when gamma is below 1, would leave all the rest blank on a linear scale.
    peak = density.max()
    spiked = peak > 8 * np.quantile(density, 0.95)
    scale = LogNorm(peak / 1000, peak) if spiked else Normalize(0, peak)
    mesh = ax.pcolormesh(sides, edges, np.maximum(density.T, scale.vmin or 0), cmap=_HEAT, norm=scale, rasterized=True)
    ax.figure.colorbar(mesh, ax=ax, label="density", shrink=0.75 if isinstance(ax, PolarAxes) else 1)
    if "points.x" in canvas.reply:
        x = canvas.reply.numbers("points.x")
        few = len(x) < 500
        places = points(canvas.reply.numbers("points.direction"))
        ax.scatter(places, x, s=7 if few else 2, color=OBSERVED, alpha=0.8 if few else 0.5, linewidths=0)
    ax.set_ylim(edges[0], edges[-1])


def _rings(ax: PolarAxes, angle: float) -> None:
    """Lay a faint grid over the plot, and label its rings along one ray, legibly on any ground."""
    ax.set_axisbelow(False)
    ax.grid(True, color="0.4", alpha=0.25, linewidth=0.5)
    ax.set_rlabel_position(np.degrees(angle))
    ax.yaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10], prune="both"))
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
    # A hole in the middle gives small magnitudes room.
    ax.set_rorigin(-0.15 * ax.get_rmax())
    ax.spines["inner"].set_color("0.6")
    _rings(ax, canvas.between_ticks(int(values.sum(axis=1).argmin())))
    ax.set_xlabel(f"radius: {canvas.x_title}")


def rose(canvas: Canvas) -> None:
    """Draw each sector's share, stacked by class of x: the data as petals, and the model as lines across them."""
    fitted = canvas.rows("fitted", canvas.m).cumsum(axis=1)
    has_data = "observed" in canvas.reply
    petals = canvas.rows("observed", canvas.m).cumsum(axis=1) if has_data else fitted
    classes = canvas.reply.texts("classes")
    colours = colormaps[_HEAT](np.linspace(0.15, 0.85, len(classes)))
    ax = canvas.round_scale()
    # Each class is one outline round all its petals, drawn over those of the larger classes.
    across = np.array([-0.45, *np.linspace(-0.45, 0.45, 2 + 360 // canvas.m), 0.45])
    inside = np.array([0, *np.ones(len(across) - 2), 0])
    angles = canvas.angle(canvas.sectors[:, None] + across).ravel()
    for c in reversed(range(len(classes))):
        ax.fill(angles, np.outer(petals[:, c], inside).ravel(), color=colours[c], lw=0, label=literal(classes[c]))
    if has_data:
        around = np.arange(canvas.m + 1)
        *inner, total = ax.plot(canvas.angle(around), fitted[around % canvas.m], color=OBSERVED, lw=0.6)
        total.set(linewidth=1.8, label="fitted, all")
        for line in inner[:1]:
            line.set_label("fitted, by class")
    ax.set_ylim(0, 1.04 * max(petals.max(), fitted.max()))
    ax.yaxis.set_major_formatter(percent)
    _rings(ax, canvas.between_ticks(int(petals[:, -1].argmin())))
    title = f"{canvas.x_title}, observed" if has_data else canvas.x_title
    ax.legend(title=title, frameon=False, fontsize="small", loc="upper center", bbox_to_anchor=(0.5, -0.1), ncols=4)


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
