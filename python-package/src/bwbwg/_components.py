"""From the components of a wind or a current to its direction and speed."""

from __future__ import annotations

from . import _arguments as arguments
from ._bridge import engine
from ._input.columns import Values, column
from ._input.frames import shared_index
from ._input.units import own_units
from ._lazy import pd


def from_uv(u: Values, v: Values, towards: bool = False) -> pd.DataFrame:
    """Turn eastward and northward components into a direction and a speed.

    Parameters
    ----------
    u, v : column
        The components towards the east and towards the north, in the same units.
    towards : bool
        By default the direction is that from which the flow comes, as for winds. Pass ``True`` for the direction in
        which it goes, as for currents.

    Returns
    -------
    DataFrame
        ``direction``, in degrees clockwise from north, and ``speed``, with the index of `u` and `v` if they have one.
        A calm has the speed 0 and no direction. Fit it with ``units="degrees"`` and an ``m`` of your choice.

    Examples
    --------
    >>> import bwbwg
    >>> bwbwg.from_uv([0, -3, 2], [-5, 0, 0])
       direction  speed
    0        0.0    5.0
    1       90.0    3.0
    2      270.0    2.0
    """
    index = shared_index({"u": u, "v": v})
    request = {
        **column("u", u).as_magnitude("u").entries("u"),
        **column("v", v).as_magnitude("v").entries("v"),
        "u.units": own_units(u),
        "v.units": own_units(v),
        "towards": arguments.flag("towards", towards),
    }
    table = engine.call("from_uv", request).table("table")
    return table if index is None else table.set_axis(index)
