"""The column ``time``: timestamps as instants with their zone, and the engine's times as timestamps again."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from .._bridge.message import Doubles, Entry, integers
from .._lazy import pd
from .columns import Column, Values, column
from .containers import as_array

_OFFSET = re.compile(r"([+-])(\d\d):?(\d\d)?")


def instants(name: str, values: Values) -> tuple[Column, dict[str, Entry]]:
    """Convert step numbers, text or timestamps. Those with a zone become UTC, in which no hour repeats."""
    values, zone = _in_utc(name, values)
    converted = column(name, values)
    if converted.kind == "times of day":
        raise ValueError(
            f"{name} holds times of day or durations, which have no date. Add the date or the starting time to "
            "them, or pass whole step numbers."
        )
    kind = {"numbers": "steps", "timestamps": "instants"}.get(converted.kind)
    return converted, {f"{name}.kind": kind, f"{name}.zone": zone}


def _in_utc(name: str, values: Values) -> tuple[Values, str | None]:
    """Return timestamps that have a zone in UTC, and the zone's name. Other values stay as they are."""
    array: Any = as_array(name, values)
    if array.ndim > 1 and array.size == len(array):
        array = array.reshape(-1)
    if array.ndim != 1 or (isinstance(array, np.ndarray) and array.dtype != object):
        return array, None
    if isinstance(array, np.ma.MaskedArray):
        array = np.where(np.ma.getmaskarray(array), None, array.data)  # type: ignore[call-overload]
    elif isinstance(array, pd.Categorical) and array.categories.inferred_type.startswith("datetime"):
        array = array.categories.array.take(array.codes, allow_fill=True)
    if isinstance(array.dtype, pd.ArrowDtype) and array.dtype.kind == "M":
        array = array.__arrow_array__().to_pandas().array
    if isinstance(array.dtype, pd.DatetimeTZDtype):
        return array.tz_convert("UTC"), zone_name(array.tz, array[~array.isna()][:1])
    if array.dtype != object or pd.api.types.infer_dtype(array, skipna=True) != "datetime":
        return array, None
    present = [stamp for stamp in array if not pd.isna(stamp)]
    aware = [stamp for stamp in present if stamp.tzinfo is not None]
    if not aware:
        return array, None
    if len(aware) < len(present):
        raise ValueError(
            f"{name} mixes timestamps that have a time zone with others that have none, so their order is unclear. "
            "Give them all a zone."
        )
    return pd.to_datetime(np.asarray(array), utc=True), zone_name(aware[0].tzinfo, aware[:1])


def zone_name(zone: dt.tzinfo, examples: Any) -> str:
    """Return the name that zoneinfo, pytz or dateutil has for a zone, or else its offset at an example."""
    name = getattr(zone, "key", None) or getattr(zone, "zone", None)
    if name is None and "zoneinfo/" in (path := str(getattr(zone, "_filename", "")).replace("\\", "/")):
        name = path.rpartition("zoneinfo/")[2]
    if isinstance(name, str):
        return name
    offset = examples[0].utcoffset() if len(examples) else zone.utcoffset(None)
    minutes = round((offset or dt.timedelta()) / dt.timedelta(minutes=1))
    return f"{'-' if minutes < 0 else '+'}{abs(minutes) // 60:02}:{abs(minutes) % 60:02}" if minutes else "UTC"


def zone_of(name: str) -> dt.tzinfo | str:
    """Return what pandas takes for a zone's name or offset."""
    if name in ("UTC", "Z"):
        return dt.timezone.utc
    if offset := _OFFSET.fullmatch(name):
        size = dt.timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return dt.timezone(-size if offset[1] == "-" else size)
    return name


def timestamps(values: Doubles, entries: Mapping[str, Any]) -> pd.Index[Any]:
    """Return the engine's times as the entries ``time.kind`` and ``time.zone`` describe them."""
    kind, zone = (_text(entries.get(f"time.{part}")) for part in ("kind", "zone"))
    values = np.asarray(values, np.float64)
    absent = np.isnan(values)
    if kind == "steps" or (kind is None and entries.get("time.labels") is None):
        steps: pd.Index[Any] = pd.Index(integers(values), name="time")
        return steps
    clock = np.round(np.where(absent, 0, values) * 1e6).astype(np.int64).astype("datetime64[us]")
    clock[absent] = np.datetime64("NaT")
    index = pd.DatetimeIndex(clock, name="time")
    return index if zone is None else index.tz_localize("UTC").tz_convert(zone_of(zone))


def _text(entry: str | list[str] | None) -> str | None:
    return entry[0] if isinstance(entry, list) else entry
