"""Where rows come from. `source_of` is the one place that tells the kinds of ``data=`` apart."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from .._bridge import engine
from .._bridge.message import Request
from .._lazy import pd
from . import frames, groups, roles, spark
from .containers import Values, as_series, joined
from .options import Input
from .rows import Rows, accumulate


class Source(Protocol):
    """One kind of ``data=``."""

    def rows(self, given: Input, settings: Request) -> Rows:
        """Return the rows or their summary, ready for `fit` or `compare` with these settings."""

    def fit_groups(self, given: Input, by: Values, settings: Request) -> groups.Fitted:
        """Fit the model that the settings name to each group."""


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
        return frames.pick_all(wanted, data)
    if not _is_stream(data):
        raise frames.not_a_frame(data)
    parts = [{name: as_series(name, values).copy() for name, values in part.items()} for part in _parts(wanted, data)]
    return {name: joined([part[name] for part in parts]).rename(given) for name, given in wanted.items()}


def rows_like(fitted: Rows, m: int, columns: Mapping[str, Values], data: Any) -> Rows:
    """Read new rows under the options of a fit's own, into its m sectors.

    A column that is None or absent is taken from data, if that has the name under which the fit read it.
    """
    source = source_of(data)
    known = data.columns if spark.is_spark(data) else frames.names_of(data) if frames.is_frame(data) else None
    wanted = {}
    for name, role in roles.ROLES.items():
        title = None if data is None else fitted.titles.get(name)
        needed = name in ("direction", "x")
        if columns.get(name) is not None:
            wanted[name] = columns[name]
        elif title is not None and (needed or known is None or title in known):
            if not role.ordered or isinstance(source, _InMemory):
                wanted[name] = title
        elif needed:
            raise ValueError(f"{name} is needed: pass the column, or its name in data.")
    return source.rows(Input(data, wanted, fitted.settings() | {"m": m}), {})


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


def whole_rows(given: Input) -> Rows:
    """Return all the rows themselves. Of an iterator's frames, the columns in use are gathered in memory."""
    columns = columns_of(given.columns, given.data)
    return _converted(given, columns, frames.shared_index(columns))


def _converted(given: Input, columns: Mapping[str, Values], index: pd.Index[Any] | None) -> Rows:
    rows = Rows.convert({name: columns[name] for name in given.columns}, given.options)
    return Rows(rows.options, rows.columns, index=index, titles=_titles(given.columns))


def grouped_rows(given: Input, by: Values) -> tuple[Rows, NDArray[Any], pd.DataFrame]:
    """Return all the rows, the number of each row's group, and the groups' keys in sorted order."""
    keys = groups.key_arguments(by, given.data)
    sources = {name: groups.source_of_key(key, given.data, given.columns) for name, key in keys.items()}
    columns = columns_of({**given.columns, **sources}, given.data)
    rows = _converted(given, columns, frames.shared_index(columns))
    found = {name: groups.binned(name, columns[name], key) for name, key in keys.items()}
    codes, table = groups.number_groups(found, sources, len(rows))
    return rows, codes, table


def _fit_groups(given: Input, by: Values, settings: Request) -> groups.Fitted:
    rows, codes, table = grouped_rows(given, by)
    reply = engine.call("by", {**rows.whole(), **settings, "group": codes, "groups": len(table)})
    fits = groups.kept_fits(reply)
    members = np.split(np.argsort(codes, kind="stable"), np.cumsum(np.bincount(codes))) if any(fits) else []
    kept = [(fit, rows.take(members[at], {"m": reply.number("m")})) if fit else None for at, fit in enumerate(fits)]
    return groups.Fitted(groups.with_keys(table, reply.table("table")), kept)


class _InMemory:
    fit_groups = staticmethod(_fit_groups)

    def rows(self, given: Input, settings: Request) -> Rows:
        return whole_rows(given).summarised()


class _Stream:
    fit_groups = staticmethod(_fit_groups)

    def rows(self, given: Input, settings: Request) -> Rows:
        roles.refuse_ordered(given.columns, "an iterator", "join the frames first, as with pandas.concat")
        options = dict(given.options)

        def convert(columns: Mapping[str, Values]) -> Rows:
            rows = Rows.convert(columns, options)
            options.update(rows.settings())  # the units that the columns imply
            return rows

        state = accumulate(map(convert, _parts(given.columns, given.data)))
        if not state:
            raise ValueError("data gave frames, but no rows.")
        return Rows(options, state=state, titles=_titles(given.columns))
