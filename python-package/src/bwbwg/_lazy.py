"""Pandas, imported on first use: that takes as long as starting Java, and a fit of arrays does without it."""

from __future__ import annotations

import importlib
import sys
from typing import TYPE_CHECKING, Any

__all__ = ["has_pandas", "pd"]


def has_pandas() -> bool:
    """Tell whether pandas is imported. Until it is, no value can be one of its own."""
    return "pandas" in sys.modules


class _Pandas:
    def __getattr__(self, name: str) -> Any:
        value = getattr(importlib.import_module("pandas"), name)
        setattr(self, name, value)
        return value


if TYPE_CHECKING:
    import pandas as pd
else:
    pd = _Pandas()
