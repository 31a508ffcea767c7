"""Lays a chart out: its axes, scales, titles and legend."""

from __future__ import annotations

import contextlib
import textwrap
import weakref
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize

from .. import _arguments as arguments
from .._bridge.message import Message
from . import marks
from .marks import HALO, literal

_CHARACTERS_PER_INCH = 14
_LONGEST_TICK = 14


@dataclass
class _Drawn:
    """What earlier plots left on some axes, so that a further one gets its own colour and joins their legend."""

    colors: int = 0
    legend: dict[str, Any] = field(default_factory=dict)
    observed: set[bytes] = field(default_factory=set)
    note: Any = None
    limits: tuple[float, float, float, float] | None = None


_DRAWN: weakref.WeakKeyDictionary[Axes, _Drawn] = weakref.WeakKeyDictionary()


def given_axes(ax: Any) -> list[Axes]:
    """Return the user's axes as a list."""
    given = [] if ax is None else list(np.ravel(ax)) if isinstance(ax, list | tuple | np.ndarray) else [ax]
    return [arguments.instance("ax", each, Axes, "a matplotlib Axes, or one for each panel") for each in given]


def colors_used(given: list[Axes]) -> int:
    """Return how many colours earlier plots on a single given axes have used."""
    if len(given) != 1 or given[0] not in _DRAWN:
        return 0
    if not given[0].has_data():
        del _DRAWN[given[0]]
        return 0
    return _DRAWN[given[0]].colors


def draw(reply: Message, given: list[Axes], colors: list[Any]) -> Axes:
    """Draw a chart on the given axes or on a new figure, and return its last axes."""
    panels: list[Any] = list(reply.table("panels").itertuples())
    ticks = reply.table("ticks")
    axes = _axes(panels, int(reply.number("columns")), given)
    drawn = _DRAWN.setdefault(axes[-1], _Drawn()) if len(axes) == 1 else _Drawn()
    levels = ticks[ticks["axis"] == "color"]
    for number, (ax, panel) in enumerate(zip(axes, panels, strict=True)):
        own = ticks[ticks["panel"] == number]
        _scales(ax, panel, own[own["axis"] == "x"], own[own["axis"] == "y"], drawn if len(axes) == 1 else _Drawn())
    for layer in marks.layers(reply, panels, colors, levels["at"].to_numpy()):
        # Two fits to the same rows show those rows once.
        if layer.style.observed and len(axes) == 1:
            if (key := layer.digest()) in drawn.observed:
                continue
            drawn.observed.add(key)
        handle = layer.paint(axes[layer.style.panel])
        if handle is not None and layer.style.name:
            drawn.legend.setdefault(layer.label, _stand_in(handle))
    for ax, panel in zip(axes, panels, strict=True):
        look: dict[str, Any] = {"color": "0.4", "alpha": 0.25, "linewidth": 0.5} if panel.round else {}
        ax.grid(panel.round, **look)
    if "color_bar" in reply and not drawn.colors:
        bar = axes[-1].inset_axes((1.2, 0.1, 0.04, 0.8) if panels[-1].round else (1.03, 0, 0.035, 1))
        scale = ScalarMappable(Normalize(0, 1), marks.ramp(reply, colors))
        colorbar = axes[-1].figure.colorbar(scale, cax=bar, label=literal(reply.text("color_bar")))
        colorbar.set_ticks(levels["at"].tolist(), labels=levels["label"].tolist(), size="small")
    _annotate(reply, axes, panels, drawn, own_figure=not given)
    drawn.colors = int(reply.number("colors_used"))
    return axes[-1]


def _stand_in(handle: Any) -> Any:
    """Return a copy of a line or a band that does not hold on to its axes, which would keep them alive."""
    from matplotlib.collections import LineCollection
    from matplotlib.lines import Line2D
    from matplotlib.patches import Patch

    if handle.axes is None:
        return handle
    if isinstance(handle, Line2D):
        look = {name: getattr(handle, f"get_{name}")() for name in ("color", "ls", "lw", "marker", "ms", "mew")}
        return Line2D([], [], **look)
    if isinstance(handle, LineCollection):
        return Line2D([], [], color=tuple(handle.get_color()[0]), lw=0.8)  # type: ignore[arg-type]
    return Patch(facecolor=handle.get_facecolor()[0], lw=0)


def _axes(panels: list[Any], columns: int, given: list[Axes]) -> list[Axes]:
    rows = -(-len(panels) // columns)
    projections = ["polar" if panel.round else None for panel in panels]
    if not given:
        from matplotlib import pyplot

        width, height = (3.9, 3.9) if panels[0].round else (3.9, 3.0) if columns > 1 else (7.0, 2.3)
        single = (7.2, 5.8) if panels[0].round else (6.4, 4.4)
        size = single if len(panels) == 1 else (width * columns, height * rows + 1.1)
        figure = pyplot.figure(figsize=size, layout="constrained")
        return [figure.add_subplot(rows, columns, i + 1, projection=each) for i, each in enumerate(projections)]
    if len(given) == 1 and len(panels) > 1 and (cell := given[0].get_subplotspec()) is not None:
        parent, grid = given[0].figure, cell.subgridspec(rows, columns)
        _make_room(given[0])
        given[0].remove()
        return [parent.add_subplot(grid[i], projection=each) for i, each in enumerate(projections)]
    if len(given) != len(panels):
        raise ValueError(f"This plot has {len(panels)} panels, but ax has {len(given)}. Pass one Axes for each panel.")
    return [_with_projection(ax, polar=panel.round) for ax, panel in zip(given, panels, strict=True)]


def _make_room(ax: Axes) -> None:
    """Let matplotlib keep the titles and legends of a grid of axes apart, unless the user has arranged the grid."""
    from matplotlib import rcParams

    figure: Any = ax.figure.figure
    sides = ("left", "right", "bottom", "top", "wspace", "hspace")
    defaults: Any = rcParams
    untouched = all(getattr(figure.subplotpars, side) == defaults[f"figure.subplot.{side}"] for side in sides)
    if untouched and figure.get_layout_engine() is None and ax.get_subplotspec() is not None:
        # Matplotlib refuses once a figure has a colour bar of the user's.
        with contextlib.suppress(RuntimeError):
            figure.set_layout_engine("constrained")


def _with_projection(ax: Axes, *, polar: bool) -> Axes:
    if ax.name == "polar" and not polar:
        raise ValueError('ax is polar, but this kind of plot is flat, unlike "polar" and "rose". Pass ordinary axes.')
    _make_room(ax)
    if (ax.name == "polar") == polar:
        return ax
    # Matplotlib cannot change the projection of axes, so polar ones take their place.
    parent, cell, box = ax.figure, ax.get_subplotspec(), ax.get_position().bounds
    ax.remove()
    return parent.add_axes(box, projection="polar") if cell is None else parent.add_subplot(cell, projection="polar")


def _inches(ax: Axes) -> float:
    return float(ax.bbox.width / ax.figure.dpi)


def _scales(ax: Any, panel: Any, along: Any, up: Any, drawn: _Drawn) -> None:
    """Set both axes. A further plot on the same axes widens them where it needs to."""
    labels = [literal(textwrap.fill(text, _LONGEST_TICK)) for text in along["label"]]
    left, right, bottom, top = drawn.limits or (np.inf, -np.inf, np.inf, -np.inf)
    if panel.y_max > top:
        rings = up[(up["at"] > panel.y_min) & (up["at"] < 0.97 * panel.y_max)] if panel.round else up
        ax.set_yticks(rings["at"], rings["label"])
    if panel.round:
        _round_scale(ax, panel, marks.angle(panel, along["at"]), labels)
    elif panel.x_max > right:
        places = along["at"].to_numpy()
        longest = max((len(line) for text in labels for line in text.splitlines()), default=0)
        crowded = len(labels) * (longest + 1) > _CHARACTERS_PER_INCH * _inches(ax)
        tilt = {"rotation": 45, "ha": "right", "rotation_mode": "anchor"} if crowded else {}
        ax.set_xticks(places.astype(int) if (places % 1 == 0).all() else places, labels, size="small", **tilt)
        ax.set(xlabel=literal(panel.x_label), ylabel=literal(panel.y_label))
        ax.spines[["top", "right"]].set_visible(False)
    drawn.limits = (min(left, panel.x_min), max(right, panel.x_max), min(bottom, panel.y_min), max(top, panel.y_max))
    ax.set_xlim((0, 2 * np.pi) if panel.round else drawn.limits[:2])
    ax.set_ylim(drawn.limits[2:])
    if panel.hole:
        ax.set_rorigin(-panel.hole / (1 - panel.hole) * drawn.limits[3])


def _round_scale(ax: Any, panel: Any, angles: Any, labels: list[str]) -> None:
    """Put north or midnight at the top, with the directions running clockwise."""
    ax.set_theta_zero_location("N")
    ax.set_theta_direction(-1)
    ax.set_xticks(angles % (2 * np.pi), labels, size="small")
    ax.tick_params(axis="x", pad=-3)
    for text, bearing in zip(ax.get_xticklabels(), angles, strict=True):
        # Each label grows away from the rim, however long it is.
        east, north = np.sin(bearing), np.cos(bearing)
        text.set_horizontalalignment("left" if east > 0.1 else "right" if east < -0.1 else "center")
        text.set_verticalalignment("bottom" if north > 0.95 else "top" if north < -0.95 else "center")
    ax.set_axisbelow(False)
    ax.set_rlabel_position(float(np.degrees(marks.angle(panel, panel.ring_labels))))
    for text in ax.get_yticklabels():
        text.set(size="x-small", path_effects=list(HALO), ha="center", va="center")
    for side in ("polar", "inner"):
        ax.spines[side].set_color("0.6")
    if panel.y_label:
        ax.set_xlabel(f"radius: {literal(panel.y_label)}")


def _annotate(reply: Message, axes: list[Axes], panels: list[Any], drawn: _Drawn, *, own_figure: bool) -> None:
    """Add the title, the small print and the legend."""
    ax, panel = axes[-1], panels[-1]
    title, note = literal(reply.text("title")), literal(reply.text("note"))
    heading = literal(reply.text("legend")) or None
    key: dict[str, Any] = {"title": heading, "frameon": False, "fontsize": "small", "title_fontsize": "small"}
    entries = (list(drawn.legend.values()), list(drawn.legend))
    if len(axes) > 1:
        for each, its in zip(axes, panels, strict=True):
            each.set_title(literal(its.title), size="medium", pad=8 if its.round else None)
        if own_figure:
            ax.figure.suptitle(f"{title}\n{textwrap.fill(note, 90)}".strip() if note else title, size="medium")
            if drawn.legend:
                ax.figure.legend(*entries, loc="outside lower center", ncols=min(len(drawn.legend), 6), **key)
            return
        panel, title = panels[-1], literal(panel.title)
    # The small print of a further plot on the same axes stands only where it differs.
    earlier = drawn.note() if drawn.note is not None else None
    lines = textwrap.wrap(note, max(24, int(_CHARACTERS_PER_INCH * 1.1 * _inches(ax))))
    if earlier is not None:
        lines = list(dict.fromkeys([*earlier.get_text().splitlines(), *lines]))
        earlier.remove()
    rim = 20 if panel.round else 4
    place: dict[str, Any] = {"xycoords": "axes fraction", "textcoords": "offset points", "xytext": (0, rim)}
    small = ax.annotate("\n".join(lines), (0.5, 1), ha="center", va="bottom", size=8, color="0.35", **place)
    drawn.note = weakref.ref(small)
    ax.set_title(title, y=1, pad=rim + 3 + 10 * len(lines))
    if drawn.legend:
        _legend(ax, entries, key, polar=panel.round)


def _legend(ax: Axes, entries: tuple[list[Any], list[str]], key: dict[str, Any], *, polar: bool) -> None:
    """Put the legend beside a round plot and under a flat one, where it hides no data."""
    from matplotlib.transforms import offset_copy

    figure: Any = ax.figure.figure
    if polar:
        longest = max(len(line) for text in ax.get_xticklabels() for line in text.get_text().splitlines())
        beside = offset_copy(ax.transAxes, figure, 6 + 5.5 * longest, 0, "points")
        ax.legend(*entries, loc="center left", bbox_to_anchor=(1, 0.5), bbox_transform=beside, **key)
        return
    tilted = [len(text.get_text()) for text in ax.get_xticklabels() if text.get_rotation()]
    under = offset_copy(ax.transAxes, figure, 0, -30 - 4.2 * min(max(tilted, default=0), _LONGEST_TICK), "points")
    fitting = int(_CHARACTERS_PER_INCH * _inches(ax) // (max(map(len, entries[1])) + 7))
    columns = max(1, min(len(entries[1]), fitting))
    ax.legend(*entries, loc="upper center", bbox_to_anchor=(0.5, 0), bbox_transform=under, ncols=columns, **key)
