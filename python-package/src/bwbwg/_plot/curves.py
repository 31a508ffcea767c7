"""Plots of lines and bars: the regression, the conditionals and the diagnostics."""

from __future__ import annotations

from typing import Any

import numpy as np

from .canvas import FITTED, OBSERVED, SERIES, Canvas, literal, percent

_DASHES = ("-", "--", ":", "-.")
_MOST_MARKERS = 48


def _style(series: int) -> dict[str, Any]:
    return {"color": SERIES[series % len(SERIES)], "linestyle": _DASHES[series // len(SERIES) % len(_DASHES)]}


def _marker(canvas: Canvas) -> str:
    return "o" if canvas.m <= _MOST_MARKERS else ""


def regression(canvas: Canvas) -> None:
    """Draw the mean of x by direction, with its bands and the data."""
    ax, reply = canvas.ax, canvas.reply
    # One sector more at each end carries the curves across the seam of the circle.
    around = np.arange(-1, canvas.m + 1)
    curve = {
        name: reply.numbers(name)[around % canvas.m] for name in ("mean", "mean_lower", "mean_upper", "lower", "upper")
    }
    if "points.x" in reply:
        places = (reply.numbers("points.direction") + 0.5) % canvas.m - 0.5
        ax.scatter(places, reply.numbers("points.x"), s=4, color="0.45", alpha=0.45, linewidths=0)
    ax.plot(around, curve["mean"], color=FITTED, label="fitted mean")
    if "observed" in reply:
        ax.plot(canvas.sectors, reply.numbers("observed"), "o", color=OBSERVED, ms=4, label="observed mean")
    if np.isfinite(curve["mean_lower"]).any():
        confidence = ax.fill_between(around, curve["mean_lower"], curve["mean_upper"], color=FITTED, alpha=0.35, lw=0)
        confidence.set_label("confidence band")
    ax.fill_between(around, curve["lower"], curve["upper"], color=FITTED, alpha=0.12, lw=0, label="prediction band")
    canvas.flat_scale(canvas.x_title)
    canvas.finish_chart(headroom=0.12)


def conditional_pmf(canvas: Canvas) -> None:
    """Draw the probability of each direction, given some values of x."""
    names = canvas.reply.texts("series")
    for series, values in enumerate(canvas.rows("values", len(names))):
        canvas.ax.plot(
            canvas.sectors,
            values,
            marker=_marker(canvas),
            ms=3.5,
            label=" " + canvas.own_words(names[series]),
            **_style(series),
        )
    canvas.flat_scale("probability")
    canvas.finish_chart()


def conditional_density(canvas: Canvas) -> None:
    """Draw the density of x, given some directions."""
    names, grid = canvas.reply.texts("series"), canvas.reply.numbers("grid")
    lines = [canvas.ax.plot(grid, values, **_style(i))[0] for i, values in enumerate(canvas.rows("values", len(names)))]
    for line, name in zip(lines, names, strict=True):
        # Matplotlib leaves a label that starts with an underscore out of the legend.
        line.set_label(" " + literal(name))
    canvas.ax.set_xlim(0, grid[-1])
    canvas.label(canvas.x_title, "density")
    canvas.finish_chart(canvas.direction_title)


def qq(canvas: Canvas) -> None:
    """Draw the residuals against the quantiles they would have if the model were right."""
    canvas.ax.axline((0, 0), slope=1, color=FITTED, linewidth=1)
    canvas.ax.scatter(canvas.reply.numbers("theoretical"), canvas.reply.numbers("observed"), s=8, color=OBSERVED, lw=0)
    canvas.label("normal quantile", "quantile residual")
    canvas.finish_chart(from_zero=False)


def frequency(canvas: Canvas) -> None:
    """Draw the fitted against the observed share of each sector."""
    if "observed" in canvas.reply:
        canvas.ax.bar(canvas.sectors, canvas.reply.numbers("observed"), 0.85, color="0.8", label="observed")
    canvas.ax.plot(
        canvas.sectors, canvas.reply.numbers("fitted"), color=FITTED, marker=_marker(canvas), ms=3.5, label="fitted"
    )
    canvas.ax.yaxis.set_major_formatter(percent)
    canvas.flat_scale("share of rows")
    canvas.finish_chart(headroom=0.1)


def mean(canvas: Canvas) -> None:
    """Draw the fitted against the observed mean of x in each sector."""
    if "observed" in canvas.reply:
        canvas.ax.plot(
            canvas.sectors, canvas.reply.numbers("observed"), "o", color=OBSERVED, ms=4, label="observed", zorder=3
        )
    canvas.ax.plot(canvas.sectors, canvas.reply.numbers("fitted"), color=FITTED, label="fitted")
    canvas.flat_scale(f"mean of {canvas.x_title}")
    canvas.finish_chart(headroom=0.15)


PAINTERS = {
    "regression": regression,
    "conditional_pmf": conditional_pmf,
    "conditional_density": conditional_density,
    "qq": qq,
    "frequency": frequency,
    "mean": mean,
}
