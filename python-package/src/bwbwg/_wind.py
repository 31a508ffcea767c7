"""A fit in the wind industry's terms."""

from __future__ import annotations

import os
from pathlib import Path

from . import _arguments as arguments
from ._bridge.message import Entry
from ._fit import Fit, as_fit
from ._lazy import pd
from ._resampling import Bootstrap


def sector_table(
    fit: Fit, air_density: float = 1.225, bootstrap: Bootstrap | None = None, level: float = 0.95
) -> pd.DataFrame:
    """Return each sector's frequency, Weibull scale and shape, mean and power density, and a total row.

    Parameters
    ----------
    fit : Fit
        Of any joint model. The total row allows for its calms.
    air_density : float
        In kg/m³. With speeds in m/s the power density is in W/m².
    bootstrap : Bootstrap, optional
        The result of `bootstrap` for this fit, which adds intervals.
    level : float
        The coverage of the intervals.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=12, alpha=8, epsilon=1, q=0.8, d=0.5, mu=0.5, beta=0.14, gamma=2)
    >>> fit = bwbwg.fit_bwbwg("direction", "x", data=wind.rvs(1000, random_state=1), m=12)
    >>> len(bwbwg.sector_table(fit, air_density=1.2))
    13
    """
    request: dict[str, Entry] = {
        "air_density": arguments.number("air_density", air_density),
        "level": arguments.number("level", level),
    }
    if bootstrap is not None:
        resampled = arguments.instance("bootstrap", bootstrap, Bootstrap, "the result of bwbwg.bootstrap(fit)")
        request |= resampled._reply.select("bootstrap.")
    return as_fit(fit)._call("sector_table", request).table("table")


def write_tab(
    fit: Fit,
    path: str | os.PathLike[str],
    *,
    title: str | None = None,
    latitude: float = 0,
    longitude: float = 0,
    height: float = 10,
    bin_width: float | None = None,
) -> None:
    """Write a fitted wind climate as a WAsP ``.tab`` file of frequencies by sector and speed.

    Parameters
    ----------
    fit : Fit
        Of any joint model. Programs that read the file take its speeds for m/s.
    path : str or path
        The file to write; one that exists is replaced.
    title : str, optional
        The file's first line.
    latitude, longitude : float
        The site, in degrees north and east.
    height : float
        The height of the measurements above ground, in metres.
    bin_width : float, optional
        The width of the classes of speed.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=12, alpha=8, epsilon=1, q=0.8, d=0.5, mu=0.5, beta=0.14, gamma=2)
    >>> fit = bwbwg.fit_bwbwg("direction", "x", data=wind.rvs(1000, random_state=1), m=12)
    >>> bwbwg.write_tab(fit, "mast.tab", title="Mast 1", latitude=55.7, longitude=12.1, height=80)
    """
    if not isinstance(path, str | os.PathLike):
        raise arguments.refuse("path", "the name of a file", path)
    site = {"latitude": latitude, "longitude": longitude, "height": height, "bin_width": bin_width}
    request: dict[str, Entry] = {name: arguments.optional_number(name, value) for name, value in site.items()}
    request["title"] = None if title is None else arguments.text("title", title)
    content = as_fit(fit)._call("tab", request).text("text")
    Path(path).expanduser().write_bytes(content.encode())
