"""The input options that every function of (direction, x) shares: their names, types and help."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypedDict, TypeVar

from .. import _arguments as arguments
from .._bridge.message import Entry
from .._lazy import pd
from .columns import Values, doubles, label

_Function = TypeVar("_Function", bound=Callable[..., Any])


class InputOptions(TypedDict, total=False):
    """The keywords that say how to read the rows."""

    data: Any
    m: int | None
    units: str | None
    levels: Iterable[Any] | None
    missing: Any
    weights: Values
    calm: float | None
    resolution: float | None
    x_upper: Values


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
missing : number, str or sequence of them, optional
    Values that mark a missing direction or magnitude, such as -9999.
weights : column, optional
    How often each row occurred; fractions are allowed.
calm : float, optional
    Rows with x below this are calms, and the likelihood is conditioned on x >= calm.
resolution : float, optional
    The step to which x was rounded. Each row then stands for an interval.
x_upper : column, optional
    Makes each row the class from x up to this, which may be infinite.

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
    """By argument: direction, x and, where given, weights and x_upper. Each is a column or its name in data."""
    options: dict[str, Entry]
    """The entries that the options add to a request."""

    @classmethod
    def of(cls, direction: Values, x: Values, given: InputOptions) -> Input:
        """Check and convert the arguments of a function of (direction, x)."""
        if unknown := given.keys() - InputOptions.__annotations__.keys():
            known = ", ".join(InputOptions.__annotations__)
            raise TypeError(f"Got an unexpected keyword argument {min(unknown)!r}. The input options are {known}.")
        columns = {"direction": direction, "x": x}
        columns |= {name: given.get(name) for name in ("weights", "x_upper") if given.get(name) is not None}
        options: dict[str, Entry] = {"first_row": 0}
        for name in ("m", "calm", "resolution"):
            options[name] = arguments.optional_number(name, given.get(name))
        if given.get("units") is not None:
            options["units"] = arguments.text("units", given["units"])
        if given.get("levels") is not None:
            options["levels"] = _levels(given["levels"])
        return cls(given.get("data"), columns, options | missing_entries(given.get("missing")))


def exact_numbers(options: Mapping[str, Any]) -> list[float]:
    """Return the numbers in the options that the engine compares with a column's values."""
    calm = options.get("calm")
    return [*map(float, options.get("missing", ())), *([] if calm is None else [calm])]


def missing_entries(missing: Any) -> dict[str, Entry]:
    """Split the user's markers of a missing value into numbers and texts."""
    if missing is None:
        return {}
    markers = list(missing) if pd.api.types.is_list_like(missing) else [missing]
    if isinstance(missing, Mapping) or not all(map(pd.api.types.is_scalar, markers)):
        raise arguments.refuse("missing", "a number, a text or a list of them", missing)
    markers = [marker for marker in markers if not pd.isna(marker)]
    return {
        "missing": doubles("missing", [marker for marker in markers if arguments.is_number(marker)]),
        "missing.labels": [label(marker) for marker in markers if not arguments.is_number(marker)],
    }


def _levels(levels: Any) -> list[str]:
    if not pd.api.types.is_list_like(levels, allow_sets=False) or isinstance(levels, Mapping):
        raise arguments.refuse("levels", "a list of the labels in order round the circle", levels)
    return [label(level) for level in levels]
