"""The test that groups of rows share one law."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal

from numpy.typing import ArrayLike

from . import _arguments as arguments
from . import _plot
from ._bridge import engine
from ._bridge.message import Entry, Message, Request
from ._hypotheses import HypothesisTest
from ._input import groups
from ._input.columns import Values
from ._input.options import Input, InputOptions, takes_input_options
from ._input.rows import Rows
from ._input.sources import grouped_rows
from ._lazy import pd
from ._roses import group_labels
from ._storage import indexes

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from typing_extensions import Unpack


class HomogeneityTest(HypothesisTest, kind="homogeneity"):
    """The outcome of `homogeneity_test`.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=8, alpha=3, epsilon=1, q=0.7, d=0.8, mu=2.4, beta=0.3, gamma=1.8)
    >>> rows = wind.rvs(600, random_state=1).assign(mast=["A", "B"] * 300)
    >>> bwbwg.homogeneity_test("direction", "x", by="mast", data=rows, m=8).table["mast"].tolist()
    ['A', 'B']
    """

    def __init__(self, reply: Message, keys: pd.DataFrame, rows: Rows) -> None:
        super().__init__(reply)
        self._keys = keys
        self._rows = rows

    @property
    def table(self) -> pd.DataFrame:
        """A row for each group: its mean, calms and rose, and how they differ from those of all other groups."""
        return groups.with_keys(self._keys, self._reply.table("table"))

    def plot(
        self,
        ax: _plot.Target = None,
        *,
        breaks: ArrayLike | None = None,
        limit: float | None = None,
        title: str | None = None,
        color: _plot.Color = None,
    ) -> Axes:
        """Draw the groups' observed roses on one scale, and return the last axes. The options are a fit's ``plot``'s.

        Examples
        --------
        >>> ax = bwbwg.homogeneity_test("direction", "x", by="mast", data=rows, m=8).plot(breaks=[2, 4, 6])
        """
        chosen = _plot.options(self._rows.titles, breaks=breaks, limit=limit, title=title)
        return _plot.draw(lambda more: self._chart({**chosen, **more}), ax, color)

    def plot_data(self, kind: Literal["rose"] = "rose", *, breaks: ArrayLike | None = None) -> pd.DataFrame:
        """Return the numbers of `plot`, as a fit's ``plot_data`` does.

        Examples
        --------
        >>> marks = bwbwg.homogeneity_test("direction", "x", by="mast", data=rows, m=8).plot_data()
        >>> print(round(marks["value"].sum(), 9))
        2.0
        """
        chosen = _plot.options(self._rows.titles, kind=kind, breaks=breaks)
        return _plot.table(lambda more: self._chart({**chosen, **more}))

    def _chart(self, entries: Request) -> Message:
        return engine.call("roses", {**self._rows.whole(), **self._reply.select("group"), **entries})

    def _stored(self) -> dict[str, Any]:
        keys = [indexes.plain(pd.Index(key)) for _, key in self._keys.items()]
        return {**super()._stored(), "keys": keys, "rows": self._rows.stored()}

    def _restore(self, stored: dict[str, Any]) -> None:
        super()._restore(stored)
        self._keys = pd.concat([indexes.restored(key).to_frame(index=False) for key in stored["keys"]], axis="columns")
        self._rows = Rows.restored(stored["rows"])


@takes_input_options
def homogeneity_test(
    direction: Values,
    x: Values,
    by: Values,
    *,
    level: float = 0.95,
    block: int | Literal["auto"] = "auto",
    **options: Unpack[InputOptions],
) -> HomogeneityTest:
    """Test whether groups of rows, such as seasons or stations, share one joint law of direction and x.

    The test allows for serial correlation, whether the groups follow each other, interleave or were measured at the
    same times. Pass ``time`` where you have it; without it, the rows must be in time order.

    Parameters
    ----------
    direction, x : column or its name
        As for `fit_bwbwg`.
    by : column, its name, a pandas Grouper, or a list of those
        The keys of the groups, as for `fit_bwbwg_by`.
    level : float
        The coverage of the table's intervals.
    block : int or "auto"
        The steps of time in a block. By default it follows from how long the rows persist.

    Returns
    -------
    HomogeneityTest
        With ``statistic``, ``df``, ``p_value``, ``method``, ``table`` and ``plot()``. After the keys, ``nobs`` and
        ``blocks``, the table has ``mean``, ``calm_share`` and ``rose_share``, the share of a group's directions in
        the quarter of the circle, centred on ``rose_direction``, where it most exceeds the others.
        ``mean_difference``, ``calm_difference`` and ``rose_difference`` are from all other groups together. Each of
        these six has an interval, in columns that end in ``_lower`` and ``_upper``.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=8, alpha=3, epsilon=1, q=0.7, d=0.8, mu=2.4, beta=0.3, gamma=1.8)
    >>> rows = wind.rvs(2000, random_state=1).assign(season=["winter"] * 1000 + ["summer"] * 1000)
    >>> rows.loc[rows["season"] == "winter", "x"] *= 1.3
    >>> bwbwg.homogeneity_test("direction", "x", by="season", data=rows, m=8).p_value < 0.001
    True
    """
    settings: dict[str, Entry] = {
        "level": arguments.number("level", level),
        "block": arguments.number_or_auto("block", block),
    }
    rows, codes, keys = grouped_rows(Input.of(direction, x, options), by)
    settings |= {"group": codes, "groups": len(keys), "group.labels": group_labels(keys)}
    return HomogeneityTest(engine.call("homogeneity", {**rows.whole(), **settings}), keys, rows)
