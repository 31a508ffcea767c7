"""The input options that every function of (direction, x) shares: their names, types and help."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias, TypedDict, TypeVar

from .. import _arguments as arguments
from .._bridge.message import Entry
from .._lazy import pd
from .columns import Values, doubles, label
from .roles import ROLES
from .roles import exact_numbers as exact_numbers

_Function = TypeVar("_Function", bound=Callable[..., Any])

Units: TypeAlias = Literal["index", "degrees", "radians", "hours"]


class InputOptions(TypedDict, total=False):
    """The keywords that say how to read the rows."""

    data: Any
    m: int | None
    units: Units | None
    levels: Iterable[Any] | None
    missing: Any
    weights: Values
    calm: float | None
    resolution: float | None
    x_upper: Values
    x_units: str | None
    time: Values
    series: Values
    codes: Mapping[str, Any] | None
    offset: float | None


_HELP = """\
Other Parameters
----------------
data : data frame or iterator of frames, optional
    The frame in which columns given by name are found: pandas, polars, Arrow, Spark or a mapping. An iterator, such
    as ``pandas.read_csv(..., chunksize=...)``, is read once; a fit made from one keeps no rows.
m : int, optional
    The number of sectors, from 3 to 1,440. Indices need it; labels, hours and degrees on a lattice imply it.
units : {"index", "degrees", "radians", "hours"}, optional
    What numeric directions are; by default indices 0 ... m - 1. Sector 0 is north or midnight, and sectors run
    clockwise.
levels : sequence, optional
    The labels in order round the circle, for labels other than English compass points.
missing : number, str, sequence of them or mapping, optional
    Values that mark a missing direction or magnitude, such as -9999. A mapping gives each column its own, as in
    ``{"direction": 999, "x": 99}``.
weights : column, optional
    How often each row occurred; fractions are allowed.
calm : float, optional
    Rows with x below this are calms, and the likelihood is conditioned on x >= calm.
resolution : float, optional
    The step to which x was rounded. Each row then stands for an interval.
x_upper : column, optional
    Makes each row the class from x up to this, which may be infinite.
x_units : str, optional
    ``"m/s"``, ``"knots"``, ``"mph"``, ``"km/h"`` or ``"cm/s"``; any other text is only a label. By default those of a
    pint or astropy quantity, or the attribute ``units`` of an xarray or netCDF variable.
time : column, optional
    Timestamps or whole step numbers. They put the rows in order, and show where the record has gaps.
series : column, optional
    Separates stations or tracks, each with its own time.
codes : mapping, optional
    The direction column's own codes, numbers or texts, as in ``{"calm": 0, "variable": 990}``.
offset : float, optional
    The centre of sector 0, in `units`.

"""


def takes_input_options(function: _Function) -> _Function:
    """Show a function's ``**options`` one by one, in its help and its signature."""
    signature = inspect.signature(function)
    own = [each for each in signature.parameters.values() if each.kind is not each.VAR_KEYWORD]
    shared = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None) for name in InputOptions.__annotations__
    ]
    function.__signature__ = signature.replace(parameters=own + shared)  # type: ignore[attr-defined]
    function.__doc__ = inspect.cleandoc(function.__doc__ or "").replace("Examples\n---", _HELP + "Examples\n---")
    return function


@dataclass(frozen=True)
class Input:
    """What the user passed, with the options converted and the columns not yet read."""

    data: Any
    columns: dict[str, Values]
    """By argument: direction, x and the other columns that were given. Each is a column or its name in data."""
    options: dict[str, Entry]
    """The entries that the options add to a request."""

    @classmethod
    def of(cls, direction: Values, x: Values, given: InputOptions) -> Input:
        """Check and convert the arguments of a function of (direction, x)."""
        if unknown := given.keys() - InputOptions.__annotations__.keys():
            known = ", ".join(InputOptions.__annotations__)
            raise TypeError(f"Got an unexpected keyword argument {min(unknown)!r}. The input options are {known}.")
        columns = {"direction": direction, "x": x}
        columns |= {name: given.get(name) for name in ROLES if given.get(name) is not None}
        options: dict[str, Entry] = {"first_row": 0}
        for name in ("m", "calm", "resolution", "offset"):
            options[name] = arguments.optional_number(name, given.get(name))
        for name in ("units", "x_units"):
            if given.get(name) is not None:
                options[name] = arguments.text(name, given.get(name))
        if given.get("codes") is not None:
            options |= _markers_by_key("codes", given["codes"], ("calm", "variable"))
        if given.get("levels") is not None:
            options["levels"] = _levels(given["levels"])
        return cls(given.get("data"), columns, options | missing_entries(given.get("missing")))


def missing_entries(missing: Any) -> dict[str, Entry]:
    """Return the entries for the user's markers of a missing value."""
    if isinstance(missing, Mapping):
        return _markers_by_key("missing", missing, ("direction", "x"))
    return _markers("missing", "missing", missing)


def _markers_by_key(argument: str, given: Any, keys: tuple[str, str]) -> dict[str, Entry]:
    if not isinstance(given, Mapping):
        raise arguments.refuse(argument, f"a mapping with the keys {keys[0]!r} and {keys[1]!r}", given)
    entries: dict[str, Entry] = {}
    for key, markers in given.items():
        if key not in keys:
            raise ValueError(f"{argument} has the key {key!r}, but its keys can only be {keys[0]!r} and {keys[1]!r}.")
        entries |= _markers(f"{argument}[{key!r}]", f"{argument}.{key}", markers)
    return entries


def _markers(argument: str, entry: str, given: Any) -> dict[str, Entry]:
    """Split markers into numbers and texts."""
    if given is None:
        return {}
    markers = list(given) if pd.api.types.is_list_like(given) else [given]
    if isinstance(given, Mapping) or not all(map(pd.api.types.is_scalar, markers)):
        raise arguments.refuse(argument, "a number, a text or a list of them", given)
    markers = [marker for marker in markers if not pd.isna(marker)]
    return {
        entry: doubles(argument, [marker for marker in markers if arguments.is_number(marker)]),
        f"{entry}.labels": [label(marker) for marker in markers if not arguments.is_number(marker)],
    }


def _levels(levels: Any) -> list[str]:
    if not pd.api.types.is_list_like(levels, allow_sets=False) or isinstance(levels, Mapping):
        raise arguments.refuse("levels", "a list of the labels in order round the circle", levels)
    return [label(level) for level in levels]
