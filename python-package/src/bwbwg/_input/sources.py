"""Where rows come from. `source_of` is the one place that tells the kinds of ``data=`` apart."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any, Protocol

from .._bridge import engine
from .._bridge.message import Request
from .._lazy import pd
from . import frames, groups, spark
from .columns import Values, as_array
from .options import Input
from .rows import Rows, accumulate


class Source(Protocol):
    """One kind of ``data=``."""

    def rows(self, given: Input, settings: Request) -> Rows:
        """Return the rows or their summary, ready for `fit` or `compare` with these settings."""

    def fit_groups(self, given: Input, by: Values, settings: Request) -> pd.DataFrame:
        """Return the table of `fit_bwbwg_by`; `settings` holds alpha and epsilon."""


def source_of(data: object) -> Source:
    """Return the source that reads this kind of data."""
    if spark.is_spark(data):
        from .spark.source import SparkSource

        return SparkSource()
    if data is None or frames.is_frame(data):
        return _InMemory()
    if _is_stream(data):
        return _Stream()
    raise frames.not_a_frame(data)


def columns_of(wanted: Mapping[str, Values], data: object) -> dict[str, Values]:
    """Return whole columns, by argument. Of an iterator's frames only these columns are kept."""
    spark.refuse(wanted, data)
    if data is None or frames.is_frame(data):
        return {name: frames.pick(name, given, data) for name, given in wanted.items()}
    if not _is_stream(data):
        raise frames.not_a_frame(data)
    parts = [
        {name: pd.Series(as_array(name, values), copy=True) for name, values in part.items()}
        for part in _parts(wanted, data)
    ]
    return {
        name: pd.concat([part[name] for part in parts], ignore_index=True).rename(given)
        for name, given in wanted.items()
    }


def _is_stream(data: object) -> bool:
    return pd.api.types.is_list_like(data) and not hasattr(data, "readline")


def _parts(wanted: Mapping[str, Values], data: Any) -> Iterator[dict[str, Values]]:
    """Yield the wanted columns of each frame."""
    for name, given in wanted.items():
        if not frames.is_name(given):
            raise ValueError(f"data is an iterator of frames, so {name} must be the name of a column.")
    empty = True
    for frame in data:
        if not frames.is_frame(frame):
            raise ValueError(
                f"data must be a data frame or an iterator of them, but is a {type(data).__name__} that holds a "
                f"{type(frame).__name__}."
            )
        empty = False
        yield columns_of(wanted, frame)
    if empty:
        raise ValueError("data gave no frames. An iterator can be read only once, so make a new one for each call.")


def _titles(wanted: Mapping[str, Values]) -> dict[str, str]:
    names = {name: given if isinstance(given, str) else getattr(given, "name", None) for name, given in wanted.items()}
    return {name: title for name, title in names.items() if isinstance(title, str) and title}


def _fit_groups(given: Input, by: Values, settings: Request) -> pd.DataFrame:
    keys = groups.key_arguments(by, given.data)
    columns = columns_of({**given.columns, **keys}, given.data)
    frames.shared_index(columns)
    rows = Rows.convert({name: columns[name] for name in given.columns}, given.options)
    codes, table = groups.number_groups({name: columns[name] for name in keys}, keys, len(rows))
    reply = engine.call("by", {**rows.whole(), **settings, "group": codes, "groups": len(table)})
    return groups.with_keys(table, reply.table("table"))


class _InMemory:
    fit_groups = staticmethod(_fit_groups)

    def rows(self, given: Input, settings: Request) -> Rows:
        columns = columns_of(given.columns, given.data)
        index = frames.shared_index(columns)
        rows = Rows.convert(columns, given.options)
        return Rows(rows.options, rows.columns, index=index, titles=_titles(given.columns)).summarised()


class _Stream:
    fit_groups = staticmethod(_fit_groups)

    def rows(self, given: Input, settings: Request) -> Rows:
        options = dict(given.options)

        def convert(columns: Mapping[str, Values]) -> Rows:
            rows = Rows.convert(columns, options)
            if "units" in rows.options:
                options["units"] = rows.options["units"]  # times of day imply their units
            return rows

        state = accumulate(map(convert, _parts(given.columns, given.data)))
        if not state:
            raise ValueError("data gave frames, but no rows.")
        return Rows(options, state=state, titles=_titles(given.columns))
