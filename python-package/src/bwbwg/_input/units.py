"""The units that a column carries itself: those of a pint or astropy quantity, or an attribute ``units``."""

from __future__ import annotations

import importlib
import math
from typing import Any

from .containers import Values, library_of


def own_units(values: Values) -> str | None:
    """Return a column's units as text, or None if it states none."""
    if (unit := _quantity_unit(values)) is not None:
        text = unit.to_string() if library_of(unit) == "astropy" else format(unit, "~D")
        return text.replace(" / ", "/") or None
    if library_of(values) == "netCDF4":
        try:
            stated = getattr(values, "units", None)
        except RuntimeError:  # the file is closed, which reading the values reports
            return None
    else:
        stated = getattr(values, "attrs", {}).get("units") if library_of(values) in ("xarray", "h5netcdf") else None
    return stated.strip() or None if isinstance(stated, str) else None


def angle_units(values: Values) -> str | None:
    """Return what a quantity of directions is in, by the name that the option ``units`` has for it."""
    if _quantity_unit(values) is None:
        return None
    return {"deg": "degrees", "rad": "radians", "h": "hours"}.get(own_units(values) or "")


def require(name: str, values: Values, stated: str, origin: str) -> None:
    """Refuse a quantity whose own library knows that it is in other units than those stated.

    An attribute is not held to this, since arithmetic leaves it out of date and the option is how users overrule it.
    """
    unit = _quantity_unit(values)
    if unit is None:
        return
    try:
        factor = _factor(unit, stated)
    except Exception:  # text that the library cannot convert to is only a label, whatever it raises
        return
    if not math.isclose(factor, 1, rel_tol=1e-6):
        raise ValueError(
            f'{name} is a quantity in {own_units(values)}, but {origin} "{stated}". Convert it first, as with '
            f'.to("{stated}").'
        )


def _factor(unit: Any, stated: str) -> float:
    if library_of(unit) != "astropy":
        return float((1 * unit).to(stated).magnitude)
    with importlib.import_module("astropy.units.imperial").enable():
        return float(unit.to({"knots": "knot", "mph": "mi/h"}.get(stated, stated)))


def _quantity_unit(values: Values) -> Any:
    library = library_of(values)
    if library == "xarray":
        # Asking a lazy array for its data would read the file.
        held: Any = getattr(getattr(values, "variable", values), "_data", None)
        return held.units if library_of(held) == "pint" else None
    if library == "pandas" and library_of(dtype := getattr(values, "dtype", None)) == "pint_pandas":
        return getattr(dtype, "units", None)
    if library == "astropy":
        return getattr(values, "unit", None)
    return getattr(values, "units", None) if library == "pint" else None
