"""Memory for a joint fit: synthetic series and filled gaps."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from . import _arguments as arguments
from . import _plot
from ._bridge import engine
from ._bridge.message import Message, Request
from ._fit import Fit, as_fit
from ._input.rows import Rows
from ._lazy import pd
from ._result import Result

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Kind: TypeAlias = Literal["memory", "correlation", "direction", "spells", "daily", "monthly"]


class Persistence(Result, kind="persistence"):
    """A fit with the memory and the cycles of its record, as `fit_persistence` returns it.

    It is plain data with its own copy of the rows: it pickles, and prints without Java.

    Examples
    --------
    >>> import bwbwg, numpy as np, pandas as pd
    >>> hours = np.arange(500)
    >>> speed = np.convolve(np.random.default_rng(1).exponential(size=500), np.ones(6), "same")
    >>> speed[100:125] = np.nan
    >>> time = pd.date_range("2024-05-01", periods=500, freq="h")
    >>> fit = bwbwg.fit_bwbwg(hours // 20 % 8, speed, m=8, time=time)
    >>> memory = bwbwg.fit_persistence(fit)
    >>> memory.daily, memory.seasonal
    (True, False)
    """

    def __init__(self, reply: Message, rows: Rows) -> None:
        super().__init__(reply)
        self._rows = rows

    @property
    def correlations(self) -> pd.DataFrame:
        """By ``lag`` in steps, the correlations of ``x`` and of the direction's ``cos`` and ``sin`` in the model.

        Those of the record are beside them, as ``observed_x``, ``observed_cos`` and ``observed_sin``.
        """
        return self._reply.table("correlations")

    @property
    def figures(self) -> pd.DataFrame:
        """The means and the spells of calm, with lengths in steps: ``figure``, ``observed`` and ``fitted``."""
        return self._reply.table("figures")

    @property
    def daily(self) -> bool:
        """Whether there is a daily cycle, which needs timestamps and three days of rows."""
        return bool(self._reply.number("persistence.daily"))

    @property
    def seasonal(self) -> bool:
        """Whether there are seasons, which need timestamps and rows from nearly all of the year."""
        return bool(self._reply.number("persistence.seasonal"))

    def simulate(self, n: int | None = None, seed: arguments.Seed = None) -> pd.DataFrame:
        """Draw a series that has the fit's climate and behaves in time like the record.

        It starts at the record's first time, but owes nothing to the weather of that day. It is no forecast.

        Parameters
        ----------
        n : int, optional
            The number of steps, up to ten million; by default as many as the record spans.
        seed : int or numpy Generator, optional
            Makes the series repeatable.

        Returns
        -------
        DataFrame
            ``time``, ``direction`` and ``x``, coded and rounded as the record is. A calm has no direction.

        Examples
        --------
        >>> memory.simulate(48, seed=1).shape
        (48, 3)
        """
        settings = {"n": arguments.optional_number("n", n), "seed": arguments.seed("seed", seed)}
        return self._series("persistence_simulate", settings)

    def fill(self, level: float = 0.95) -> pd.DataFrame:
        """Complete the record, from the values on both sides of each gap.

        Parameters
        ----------
        level : float
            The probability with which an interval holds the missing x.

        Returns
        -------
        DataFrame
            A row for every step, in time order: ``time``, ``direction``, ``x``, the interval ``lower`` to ``upper``,
            and ``filled``, which is true where the direction or x is an estimate; then ``series`` if the fit had
            one. Measured values stay. An estimate of x is a mean, so it varies less than real values do. Without
            ``time`` and ``series`` the table has the index of the rows given.

        Examples
        --------
        >>> int(memory.fill()["filled"].sum())
        25
        """
        table = self._series("persistence_fill", {"level": arguments.number("level", level)})
        reordered = "time" in self._rows.columns or "series" in self._rows.columns
        return table if reordered or self._rows.index is None else table.set_axis(self._rows.index)

    def plot(
        self,
        kind: Kind | None = None,
        ax: _plot.Target = None,
        *,
        limit: float | None = None,
        title: str | None = None,
        label: str | None = None,
        color: _plot.Color = None,
    ) -> Axes:
        """Draw the record's figures beside the model's with matplotlib, and return the last axes.

        Parameters
        ----------
        kind : str, optional
            By default ``"memory"``, which has a panel for each of the others; on a single axes, ``"correlation"``.

            - ``"correlation"``, ``"direction"``: the correlation of x, and of cos(direction), by lag
            - ``"spells"``: how long spells of calm last, or with few of those, spells of the lowest tenth of x
            - ``"daily"``, ``"monthly"``: the mean of x by hour and by month
        ax, limit, title, label, color : optional
            As for a fit's ``plot``.

        Examples
        --------
        >>> memory.plot().figure.savefig("memory.png")
        """
        request = _plot.options(self._rows.titles, kind=kind, limit=limit, title=title, label=label)
        return _plot.draw(lambda more: self._call("persistence_plot", {**request, **more}), ax, color)

    def plot_data(self, kind: Kind | None = None) -> pd.DataFrame:
        """Return the numbers of a plot, with a row for each mark, as a fit's ``plot_data`` does.

        Examples
        --------
        >>> len(memory.plot_data("daily"))
        48
        """
        request = _plot.options(self._rows.titles, kind=kind)
        return _plot.table(lambda more: self._call("persistence_plot", {**request, **more}))

    def _call(self, operation: str, request: Request) -> Message:
        stored = self._reply.select("fit.", "directions.", "persistence.")
        return engine.call(operation, {**self._rows.whole(), **stored, **request})

    def _series(self, operation: str, request: Request) -> pd.DataFrame:
        reply = self._call(operation, request)
        return reply.table("table").assign(time=self._rows.timestamps(reply.numbers("table.time"), reply))

    def _stored(self) -> dict[str, Any]:
        return {**super()._stored(), "rows": self._rows.stored()}

    def _restore(self, stored: dict[str, Any]) -> None:
        super()._restore(stored)
        self._rows = Rows.restored(stored["rows"])


def fit_persistence(fit: Fit) -> Persistence:
    """Add the memory of its record to a fit, to simulate series and to fill gaps.

    The result has the record's correlations in time, its daily cycle and, given a year of rows, its seasons. Every
    row keeps the fit's climate, so start from a fit that matches the record well, such as a mixture.

    Parameters
    ----------
    fit : Fit
        Of any joint model, made from rows in memory without weights. Give it ``time``, and ``series`` for several
        stations. Without ``time`` the rows are consecutive steps, and there are no cycles.

    Returns
    -------
    Persistence
        With ``simulate()``, ``fill()`` and ``plot()``. It prints the record's figures beside its own.

    Examples
    --------
    >>> import bwbwg, numpy as np
    >>> speed = np.convolve(np.random.default_rng(1).exponential(size=200), np.ones(6), "same")
    >>> fit = bwbwg.fit_bwbwg(np.arange(200) // 10 % 8, speed, m=8)
    >>> list(bwbwg.fit_persistence(fit).simulate(100, seed=1).columns)
    ['time', 'direction', 'x']
    """
    reply = as_fit(fit)._call("persistence", fit._rows.whole())
    return Persistence(Message({**fit._entries(), **reply}), fit._rows)
