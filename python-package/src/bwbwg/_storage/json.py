"""The values of results in the types that JSON has."""

from __future__ import annotations

import datetime as dt
import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from .._lazy import pd


def ready(value: Any) -> Any:
    """Return a value as dicts, lists, numbers and text. JSON has neither NaN nor infinity."""
    if isinstance(value, np.ndarray | np.number | np.bool_):
        value = value.tolist()
    if isinstance(value, float):
        return (
            value if math.isfinite(value) else None if math.isnan(value) else "Infinity" if value > 0 else "-Infinity"
        )
    if value is None or isinstance(value, int):
        return value
    if isinstance(value, str):
        return str(value)
    if isinstance(value, pd.DataFrame):
        records = [dict(zip(value.columns, row, strict=True)) for row in value.itertuples(index=False, name=None)]
        numbered = value.index.name is None and value.index.equals(pd.RangeIndex(len(value)))
        return ready(records if numbered else dict(zip(value.index, records, strict=True)))
    if isinstance(value, Mapping | pd.Series):
        return {str(key): ready(each) for key, each in value.items()}
    if isinstance(value, list | tuple | pd.Index):
        return [ready(each) for each in value]
    if hasattr(value, "to_dict"):
        return value.to_dict()
    if pd.isna(value):
        return None
    if isinstance(value, dt.timedelta):
        value = pd.Timedelta(value)
    return value.isoformat() if hasattr(value, "isoformat") else str(value)
