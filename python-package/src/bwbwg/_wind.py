"""A fit in the wind industry's terms: tables, a turbine's energy, and WAsP's files."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _arguments as arguments
from ._bridge import engine
from ._bridge.message import Entry, Message
from ._fit import Fit, as_fit
from ._input import frames
from ._lazy import pd
from ._resampling import Bootstrap

_MOST_BYTES_SENT = 2**21
"""A little more than the engine reads, so that it refuses a huge file of which we have read only the start."""


def sector_table(
    fit: Fit,
    air_density: float = 1.225,
    bootstrap: Bootstrap | None = None,
    level: float = 0.95,
    weibull: str = "moments",
    calm_share: float | None = None,
    total: bool = True,
) -> pd.DataFrame:
    """Return each sector's frequency, Weibull scale and shape, mean and power density, beside the rows' own.

    It warns if the total mean or power density is far from that of the rows.

    Parameters
    ----------
    fit : Fit
        Of any joint model. Unless it was given ``x_units``, its speeds are taken for m/s.
    air_density : float
        In kg/m³.
    bootstrap : Bootstrap, optional
        The result of `bootstrap` for this fit, which adds intervals.
    level : float
        The coverage of the intervals.
    weibull : {"moments", "wasp"}
        The Weibull that stands for a sector has its power density, and also its mean (``"moments"``) or its share of
        the time above the mean (``"wasp"``).
    calm_share : float, optional
        The share of the time that was calm, in place of the share among the rows. State it if calms were removed.
    total : bool
        Whether to add a last row for all time, calms included. With that row ``sector`` is text.

    Returns
    -------
    DataFrame
        ``sector``, ``frequency``, ``scale``, ``shape``, ``mean``, ``power_density``, any intervals, and
        ``observed_frequency``, ``observed_mean``, ``observed_power_density``. Scales and means are in the units of x,
        and power densities in W/m².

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
        "weibull": arguments.text("weibull", weibull),
        **_by_sector(bootstrap, level, total),
    }
    return _climate("sector_table", fit, calm_share, request).table("table")


def energy_yield(
    fit: Fit,
    power_curve: Any,
    bootstrap: Bootstrap | None = None,
    level: float = 0.95,
    total: bool = True,
    calm_share: float | None = None,
) -> pd.DataFrame:
    """Return a turbine's gross yearly energy by sector and in total, beside that of the rows.

    It is the energy at the height of the measurements, before any loss. It warns if the total is far from the rows'.

    Parameters
    ----------
    fit : Fit
        Of any joint model. Unless it was given ``x_units``, its speeds are taken for m/s.
    power_curve : table of two columns
        The speed in m/s, rising, and the power in any unit: a data frame, a mapping of two columns, an array or list of
        pairs, or a Series of power indexed by speed. It is linear between its points and 0 outside them.
    bootstrap : Bootstrap, optional
        The result of `bootstrap` for this fit, which adds intervals. They cover the sampling of the record alone.
    level : float
        The coverage of the intervals.
    total, calm_share
        As in `sector_table`.

    Returns
    -------
    DataFrame
        ``sector``, ``energy``, ``observed_energy``, ``mean_power``, ``capacity_factor`` and any intervals. Energy is
        the mean power times 8,760 hours, so kWh for a curve in kW. The sectors add up to the total in each figure.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=12, alpha=8, epsilon=1, q=0.8, d=0.5, mu=0.5, beta=0.14, gamma=2)
    >>> fit = bwbwg.fit_bwbwg("direction", "x", data=wind.rvs(1000, random_state=1), m=12)
    >>> curve = {"speed": [3, 8, 13, 25], "kW": [0, 700, 2000, 2000]}
    >>> list(bwbwg.energy_yield(fit, curve).columns)
    ['sector', 'energy', 'observed_energy', 'mean_power', 'capacity_factor']
    """
    speed, power = _curve(power_curve)
    request: dict[str, Entry] = {"curve.speed": speed, "curve.power": power, **_by_sector(bootstrap, level, total)}
    return _climate("energy_yield", fit, calm_share, request).table("table")


def frequency_table(fit: Fit, bin_width: float | None = None, calm_share: float | None = None) -> pd.DataFrame:
    """Return the share of all time in each sector and even class of speed, as wake models take it.

    Parameters
    ----------
    fit : Fit
        Of any joint model. Speeds with ``x_units`` are converted to m/s.
    bin_width : float, optional
        The width of the classes; by default a round one of at most a twentieth of the mean speed.
    calm_share : float, optional
        As in `sector_table`.

    Returns
    -------
    DataFrame
        ``sector``, ``x_lower``, ``x_upper`` and ``frequency``, which adds up to 1 with the calms in the first class.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=12, alpha=8, epsilon=1, q=0.8, d=0.5, mu=0.5, beta=0.14, gamma=2)
    >>> fit = bwbwg.fit_bwbwg("direction", "x", data=wind.rvs(1000, random_state=1), m=12)
    >>> print(f"{bwbwg.frequency_table(fit, bin_width=1)['frequency'].sum():.3f}")
    1.000
    """
    request: dict[str, Entry] = {"bin_width": arguments.optional_number("bin_width", bin_width)}
    return _climate("frequency_table", fit, calm_share, request).table("table")


def write_tab(
    fit: Fit,
    path: str | os.PathLike[str],
    *,
    title: str | None = None,
    latitude: float = 0,
    longitude: float = 0,
    height: float = 10,
    bin_width: float | None = None,
    calm_share: float | None = None,
) -> None:
    """Write a fitted wind climate as a WAsP ``.tab`` file of frequencies by sector and speed, in m/s.

    The file describes the sectors of `sector_table`, so it holds no calms; the default title gives their share.

    Parameters
    ----------
    fit : Fit
        Of any joint model, with at most 36 sectors. Unless it was given ``x_units``, its speeds are taken for m/s.
    path : str or path
        The file to write; one that exists is replaced.
    title : str, optional
        The file's first line.
    latitude, longitude : float
        The site, in degrees north and east.
    height : float
        The height of the measurements above ground, in metres.
    bin_width : float, optional
        The width of the classes of speed in m/s, of which the format holds 50.
    calm_share : float, optional
        As in `sector_table`.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=12, alpha=8, epsilon=1, q=0.8, d=0.5, mu=0.5, beta=0.14, gamma=2)
    >>> fit = bwbwg.fit_bwbwg("direction", "x", data=wind.rvs(1000, random_state=1), m=12)
    >>> bwbwg.write_tab(fit, "mast.tab", title="Mast 1", latitude=55.7, longitude=12.1, height=80)
    """
    file = _file(path)
    site = {"latitude": latitude, "longitude": longitude, "height": height, "bin_width": bin_width}
    request: dict[str, Entry] = {name: arguments.optional_number(name, value) for name, value in site.items()}
    request["title"] = None if title is None else arguments.text("title", title)
    file.write_bytes(_climate("tab", fit, calm_share, request).text("text").encode())


def read_tab(path: str | os.PathLike[str], readings: float | None = None) -> pd.DataFrame:
    """Read a WAsP ``.tab`` file as classes with weights, ready to be fitted.

    Parameters
    ----------
    path : str or path
        The file, of at most 2 MB.
    readings : float, optional
        The number of readings behind the file, to which the weights then add up; otherwise they add up to 1. Standard
        errors, tests and a mixture's number of components depend on it.

    Returns
    -------
    DataFrame
        ``direction`` in degrees, ``x`` and ``x_upper`` in m/s, and ``weights``. Its ``attrs`` hold the file's
        ``title``, ``latitude``, ``longitude`` and ``height``.

    Examples
    --------
    >>> import bwbwg
    >>> wind = bwbwg.BWBWG(m=12, alpha=8, epsilon=1, q=0.8, d=0.5, mu=0.5, beta=0.14, gamma=2)
    >>> fit = bwbwg.fit_bwbwg("direction", "x", data=wind.rvs(1000, random_state=1), m=12)
    >>> bwbwg.write_tab(fit, "mast.tab", height=80)
    >>> rows = bwbwg.read_tab("mast.tab", readings=1000)
    >>> again = bwbwg.fit_bwbwg("direction", "x", data=rows, x_upper="x_upper", weights="weights", units="degrees")
    >>> again.m, rows.attrs["height"]
    (12, 80.0)
    """
    count = arguments.optional_number("readings", readings)
    with _file(path).open("rb") as file:
        content = np.frombuffer(file.read(_MOST_BYTES_SENT), np.uint8).astype(float)
    reply = engine.call("read_tab", {"content": content, "readings": count})
    table = reply.table("table")
    table.attrs["title"] = reply.text("title")
    table.attrs.update({name: reply.number(name) for name in ("latitude", "longitude", "height")})
    return table


def _climate(operation: str, fit: Fit, calm_share: float | None, request: Mapping[str, Entry]) -> Message:
    """Call an operation on a fit's climate, which needs its rows or their summary."""
    share = arguments.optional_number("calm_share", calm_share)
    return as_fit(fit)._call(operation, {**fit._rows.brief(), **request, "calm_share": share})


def _by_sector(bootstrap: Bootstrap | None, level: float, total: bool) -> dict[str, Entry]:
    """Return the entries that the tables with a row for each sector share."""
    request: dict[str, Entry] = {"level": arguments.number("level", level), "total": arguments.flag("total", total)}
    if bootstrap is not None:
        resampled = arguments.instance("bootstrap", bootstrap, Bootstrap, "the result of bwbwg.bootstrap(fit)")
        request |= resampled._reply.select("bootstrap.")
    return request


def _file(path: object) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise arguments.refuse("path", "the name of a file", path)
    return Path(path).expanduser()


def _curve(curve: Any) -> list[NDArray[np.float64]]:
    """Return the two columns of a power curve."""
    expected = "power_curve must be a table of two columns of numbers, the speed in m/s and the power"
    if isinstance(curve, pd.DataFrame) and curve.shape[1] == 1 and curve.index.name is not None:
        curve = curve.iloc[:, 0]
    if isinstance(curve, pd.DataFrame):
        columns: list[Any] = [each for _, each in curve.items()]
    elif isinstance(curve, pd.Series):
        if curve.index.equals(pd.RangeIndex(len(curve))) and curve.index.name is None:
            raise ValueError(f"{expected}, but it is a Series that is not indexed by speed.")
        columns = [curve.index, curve]
    elif isinstance(curve, Mapping):
        columns = list(curve.values())
    elif frames.is_frame(curve):
        columns = [np.asarray(frames.pick("power_curve", name, curve)) for name in frames.names_of(curve)]
    else:
        pairs = np.array(curve, dtype=object)
        if pairs.ndim != 2:
            raise ValueError(f"{expected}, but it is a {type(curve).__name__} that is no table.")
        columns = list(pairs if len(pairs) == 2 < pairs.shape[1] and isinstance(curve, tuple | list) else pairs.T)
    if len(columns) != 2:
        raise ValueError(f"{expected}, but it has {len(columns)} column{'s' * (len(columns) != 1)}.")
    try:
        return [np.array([np.nan if pd.isna(value) else float(value) for value in each]) for each in columns]
    except (TypeError, ValueError) as error:
        raise ValueError(f"{expected}, but it holds something else: {error}.") from None
