"""The roses of several groups on one scale."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from . import _arguments as arguments
from . import _plot
from ._bridge import engine
from ._bridge.message import Entry
from ._fit import Fit, as_fit
from ._lazy import pd

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def plot_roses(
    fits: pd.DataFrame | Mapping[Any, Fit],
    ax: _plot.Target = None,
    *,
    breaks: ArrayLike | None = None,
    limit: float | None = None,
    title: str | None = None,
    color: _plot.Color = None,
) -> Axes:
    """Draw the fitted roses of several groups on one scale, with the observed totals, and return the last axes.

    Parameters
    ----------
    fits : DataFrame or mapping
        The table of `fit_bwbwg_by` with ``keep_fits=True``, or some of its rows; or fits by name. At most 36.
    ax : one matplotlib Axes for each rose, optional
        Where to draw; by default a new figure.
    breaks, limit, title, color : optional
        As for a fit's ``plot``.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=16, alpha=7, epsilon=1, q=0.8, d=0.8, mu=2.4, beta=0.3, gamma=1.8)
    >>> rows = wind.rvs(900, random_state=1).assign(mast=["A", "B", "C"] * 300)
    >>> ax = bwbwg.plot_roses(bwbwg.fit_bwbwg_by("direction", "x", by="mast", data=rows, m=16, keep_fits=True))
    """
    if isinstance(fits, pd.DataFrame) and "fit" in fits:
        keys = fits.iloc[:, : list(fits.columns).index("nobs" if "nobs" in fits else "fit")]
        labels = group_labels(keys if keys.shape[1] else fits.index.to_frame())
        found = [None if pd.isna(fit) else fit for fit in fits["fit"]]
    elif isinstance(fits, Mapping):
        labels, found = list(map(str, fits)), list(fits.values())
    else:
        raise arguments.refuse("fits", "the table of fit_bwbwg_by with keep_fits=True, or a dict of fits", fits)
    request: dict[str, Entry] = {"group.labels": labels}
    titles: Mapping[str, str] = {}
    for group, fit in enumerate(found):
        if fit is not None:
            subject, titles = as_fit(fit)._plot_subject(each_row=False)
            request |= {f"fits.{group}.{name}": entry for name, entry in subject.items()}
    request |= _plot.options(titles, breaks=breaks, limit=limit, title=title)
    return _plot.draw(lambda more: engine.call("roses", {**request, **more}), ax, color)


def group_labels(keys: pd.DataFrame) -> list[str]:
    """Return one text for each group, from a frame of keys."""
    columns = [key.astype(str).tolist() for _, key in keys.items()]
    return [", ".join(map(str, parts)) for parts in zip(*columns, strict=True)]
