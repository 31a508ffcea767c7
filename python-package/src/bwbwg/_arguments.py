"""Scalar arguments, turned into the types that cross the bridge. The engine checks their ranges."""

from __future__ import annotations

import numbers
import reprlib
from decimal import Decimal
from typing import TYPE_CHECKING, Literal, TypeAlias, TypeVar

import numpy as np

if TYPE_CHECKING:
    Seed: TypeAlias = int | np.integer | np.random.Generator | np.random.RandomState | None

PlotKind: TypeAlias = Literal[
    "polar", "density", "rose", "regression", "conditional_pmf", "conditional_density", "correlation", "qq",
    "frequency", "mean", "states", "series",
]  # fmt: skip

_T = TypeVar("_T")
_SEED_LIMIT = 2**53


def is_number(value: object) -> bool:
    """Tell whether a value is a real number, which a boolean or a duration is not."""
    if type(value) in (float, int):
        return True
    return isinstance(value, float | int | numbers.Real | Decimal) and not isinstance(value, bool | np.timedelta64)


def to_float(value: object) -> float:
    """Return a number as a double; one too large for that is infinite."""
    try:
        return float(value)  # type: ignore[arg-type]
    except OverflowError:
        return np.inf if value > 0 else -np.inf  # type: ignore[operator]


def refuse(name: str, expected: str, value: object) -> ValueError:
    """Return the error for an argument of the wrong type."""
    large = hasattr(value, "shape") and not np.isscalar(value)
    return ValueError(
        f"{name} must be {expected}, not {f'a {type(value).__name__}' if large else reprlib.repr(value)}."
    )


def number(name: str, value: object) -> float:
    """Return an argument that must be a number."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if not is_number(value):
        raise refuse(name, "a number", value)
    return to_float(value)


def optional_number(name: str, value: object) -> float | None:
    """Return an argument that is a number or None."""
    return None if value is None else number(name, value)


def number_or_auto(name: str, value: object) -> float | str | None:
    """Return an argument that is a number, "auto" or None."""
    if isinstance(value, str) and value == "auto":
        return "auto"
    if value is not None and not is_number(value):
        raise refuse(name, 'a number or "auto"', value)
    return optional_number(name, value)


def text(name: str, value: object) -> str:
    """Return an argument that must be text."""
    if not isinstance(value, str):
        raise refuse(name, "text", value)
    return value


def flag(name: str, value: object) -> float:
    """Return an argument that must be True or False."""
    if not isinstance(value, bool | np.bool_):
        raise refuse(name, "True or False", value)
    return float(value)


def instance(name: str, value: object, kind: type[_T], expected: str) -> _T:
    """Return an argument that must be one of this package's objects."""
    if not isinstance(value, kind):
        raise ValueError(f"{name} must be {expected}, not a {type(value).__name__}.")
    return value


def seed(name: str, value: object) -> float:
    """Return the engine's seed. As in scipy, None draws on numpy's global generator, and a generator advances."""
    if value is None:
        return float(np.random.randint(_SEED_LIMIT, dtype=np.int64))
    if isinstance(value, np.random.RandomState):
        return float(value.randint(_SEED_LIMIT, dtype=np.int64))
    if isinstance(value, np.random.Generator):
        return float(value.integers(_SEED_LIMIT))
    if not isinstance(value, int | np.integer) or isinstance(value, bool):
        raise refuse(name, "an integer, a numpy Generator or RandomState, or None", value)
    if abs(int(value)) >= _SEED_LIMIT:
        return seed(name, np.random.default_rng(abs(int(value))))
    return float(value)


def optional_seed(name: str, value: object) -> float | None:
    """Return the seed of work that has a fixed one by default."""
    return None if value is None else seed(name, value)
