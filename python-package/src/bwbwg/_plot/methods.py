"""The plotting methods that fits and distributions share."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from .. import _arguments as arguments
from .._bridge import engine
from .._bridge.message import Message, Request
from .._evaluation import DirectionUnits
from .._input.columns import Values
from .._lazy import pd
from . import Color, draw, options, table

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from . import Target


class Plots:
    """Gives a result `plot` and `plot_data`."""

    _reply: Message

    def plot(
        self,
        kind: arguments.PlotKind | None = None,
        ax: Target = None,
        *,
        level: float = 0.95,
        at: ArrayLike | None = None,
        direction: Values = None,
        breaks: ArrayLike | None = None,
        limit: float | None = None,
        title: str | None = None,
        label: str | None = None,
        color: Color = None,
        units: DirectionUnits | None = None,
    ) -> Axes:
        """Draw with matplotlib, and return the axes; of a plot with several panels, the last.

        Parameters
        ----------
        kind : str, optional
            By default ``"polar"``, and ``"regression"`` for a regression.

            - ``"polar"``, ``"density"``: the joint density with the data on it, round or flat
            - ``"rose"``: the observed rose beside the fitted one, by class of x
            - ``"regression"``: the mean of x by direction, with its confidence and prediction bands
            - ``"conditional_pmf"``: the direction given each x in `at`
            - ``"conditional_density"``: x given each of `direction`, with the rows' histograms
            - ``"correlation"``: contours of Mardia's correlation over d and gamma
            - ``"qq"``: a fit's residuals against normal quantiles, in an envelope
            - ``"frequency"``, ``"mean"``: fitted against observed in each sector
            - ``"states"``, ``"series"``: for regimes, each state's rose, and the record by its likeliest states
        ax : matplotlib Axes, or one for each panel, optional
            Where to draw; by default a new figure. Flat axes given for a round plot are replaced by polar ones. A
            second plot on the same axes gets its own colour and joins the legend. A rose on a single axes shows the
            fitted petals with the observed totals across them.
        level : float
            The coverage of bands, envelopes and error bars.
        at : sequence of float, optional
            The magnitudes for ``"conditional_pmf"``.
        direction : sequence, optional
            The directions for ``"conditional_density"``, coded as the data were.
        breaks : sequence of float, optional
            The values of x between a rose's classes.
        limit : float, optional
            The end of the radial or vertical axis. For shares, both 0.2 and 20 mean 20%.
        title : str, optional
            In place of the plot's own.
        label : str, optional
            The fit's name in the legend.
        color : colour or list of colours, optional
            Of the fitted curves, or the ramp of the classes or the heat map.
        units : {"index", "degrees", "radians", "hours", "labels"}, optional
            What `direction` is, if it is not coded as the data were.

        Examples
        --------
        >>> import bwbwg
        >>> wind = bwbwg.BWBWG(m=16, alpha=7, epsilon=1, q=0.8, d=0.8, mu=2.4, beta=0.3, gamma=1.8)
        >>> fit = bwbwg.fit_bwbwg("direction", "x", data=wind.rvs(500, random_state=1), m=16)
        >>> fit.plot("rose", breaks=[2, 4, 6, 8], limit=0.2).figure.savefig("rose.png")
        """
        chosen = {"level": level, "at": at, "direction": direction, "breaks": breaks, "limit": limit}
        request = self._plot_request(kind, {**chosen, "title": title, "label": label}, units)
        return draw(lambda more: engine.call("plot", {**request, **more}), ax, color)

    def plot_data(
        self,
        kind: arguments.PlotKind | None = None,
        *,
        level: float = 0.95,
        at: ArrayLike | None = None,
        direction: Values = None,
        breaks: ArrayLike | None = None,
        units: DirectionUnits | None = None,
    ) -> pd.DataFrame:
        """Return the numbers of a plot, to draw it with another tool. The arguments are those of `plot`.

        Returns
        -------
        DataFrame
            A row for each mark: its ``panel``, its ``layer`` as the legend names it, its ``geom``, its ``sector``,
            and those of ``x``, ``y``, ``xmin``, ``xmax``, ``ymin``, ``ymax`` and ``value`` that it has. Along an axis
            of directions, x is the sector's index.

        Examples
        --------
        >>> import bwbwg
        >>> wind = bwbwg.BWBWG(m=16, alpha=7, epsilon=1, q=0.8, d=0.8, mu=2.4, beta=0.3, gamma=1.8)
        >>> print(round(wind.plot_data("rose")["value"].sum(), 9))
        1.0
        """
        request = self._plot_request(kind, {"level": level, "at": at, "direction": direction, "breaks": breaks}, units)
        return table(lambda more: engine.call("plot", {**request, **more}))

    def _plot_subject(self, *, each_row: bool) -> tuple[Request, Mapping[str, str]]:
        """Return the entries of what is drawn, and the user's names for its columns."""
        return self._reply, {}

    def _plot_request(
        self, kind: str | None, chosen: Mapping[str, Any], units: DirectionUnits | None = None
    ) -> Request:
        subject, titles = self._plot_subject(each_row=kind in ("qq", "series"))
        coding = (self._reply.texts("directions.units") or ["index"])[0]
        stated = {} if units is None or chosen["direction"] is None else {"shown.units": arguments.text("units", units)}
        return {"first_row": 0, **subject, **options(titles, kind=kind, units=units or coding, **chosen), **stated}


def plot_data(fit: Plots, kind: arguments.PlotKind | None = None, **settings: Any) -> pd.DataFrame:
    """Return the numbers of a plot of a fit or a distribution, as its own ``plot_data`` does.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=16, alpha=7, epsilon=1, q=0.8, d=0.8, mu=2.4, beta=0.3, gamma=1.8)
    >>> len(bwbwg.plot_data(wind, "frequency"))
    16
    """
    if not hasattr(fit, "plot_data"):
        raise arguments.refuse("fit", "a fit or a distribution", fit)
    return fit.plot_data(**settings) if kind is None else fit.plot_data(kind, **settings)
