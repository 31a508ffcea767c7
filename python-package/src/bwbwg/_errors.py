"""The package's exception and its categories of warning."""

from __future__ import annotations

import os
import sys
import warnings
from types import FrameType


class EngineError(RuntimeError):
    """The Java engine could not start, died or failed. Bad input raises `ValueError` instead.

    The next call starts a new engine if need be.

    Examples
    --------
    >>> import bwbwg
    >>> try:
    ...     fit = bwbwg.fit_bwbwg(["N", "E", "S", "W"] * 3, range(1, 13))
    ... except bwbwg.EngineError:
    ...     bwbwg.info()
    """

    __module__ = "bwbwg"


class BwbwgWarning(UserWarning):
    """The base of every warning that this package gives.

    Examples
    --------
    >>> import warnings, bwbwg
    >>> warnings.simplefilter("error", bwbwg.BwbwgWarning)
    """

    __module__ = "bwbwg"


class DataWarning(BwbwgWarning):
    """The input looks suspicious, or much of it was left out.

    Examples
    --------
    >>> import warnings, bwbwg
    >>> warnings.simplefilter("error", bwbwg.DataWarning)
    """

    __module__ = "bwbwg"


class BoundaryWarning(BwbwgWarning):
    """The estimate lies where some parameters lose their meaning; ``fit.boundary`` names those on a boundary.

    Examples
    --------
    >>> import warnings, bwbwg
    >>> warnings.simplefilter("ignore", bwbwg.BoundaryWarning)
    """

    __module__ = "bwbwg"


class ConvergenceWarning(BwbwgWarning):
    """The search did not reach a maximum; ``fit.converged`` says so too.

    Examples
    --------
    >>> import warnings, bwbwg
    >>> warnings.simplefilter("error", bwbwg.ConvergenceWarning)
    """

    __module__ = "bwbwg"


class FitWarning(BwbwgWarning):
    """The model, or a method's assumption, does not suit the data.

    Examples
    --------
    >>> import warnings, bwbwg
    >>> warnings.simplefilter("ignore", bwbwg.FitWarning)
    """

    __module__ = "bwbwg"


_CATEGORIES = {"data": DataWarning, "boundary": BoundaryWarning, "convergence": ConvergenceWarning, "fit": FitWarning}
_PACKAGE = os.path.dirname(__file__) + os.sep


def warn(category: str, message: str) -> None:
    """Give one of the engine's warnings, as from the user's own line of code."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, _CATEGORIES.get(category, BwbwgWarning), stacklevel=level)
