"""Converted rows, and how long columns reach the engine in chunks."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from numpy.typing import NDArray

from .._bridge import engine
from .._bridge.message import Doubles, Entry, Request
from .._bridge.progress import Progress
from .._lazy import pd
from .._storage import indexes
from . import times, units
from .containers import Values, library_of
from .roles import ROLES, Converted

CHUNK = 2**21


@dataclass(frozen=True)
class Rows:
    """The input of an operation: the rows themselves, the engine's summary of them, or both."""

    options: dict[str, Entry]
    """The options' entries, and the labels of the columns that hold codes."""
    columns: dict[str, NDArray[Any]] = field(default_factory=dict)
    """The converted columns; none for input that was never in memory as a whole."""
    state: dict[str, Entry] = field(default_factory=dict)
    """The entries that `accumulate` returned; none for input short enough for one call."""
    index: pd.Index[Any] | None = None
    titles: dict[str, str] = field(default_factory=dict)
    """The user's own names for the columns, for the axes of plots."""

    @classmethod
    def convert(cls, columns: Mapping[str, Values], options: Mapping[str, Entry]) -> Rows:
        """Convert the user's columns, by argument."""
        entries = dict(options)
        converted = {}
        for name, (each, implied) in zip(columns, _convert_all(columns, options), strict=True):
            converted[name] = each.values
            entries |= {**implied, f"{name}.labels": each.labels}
        if "x_upper" in columns and "x_units" in entries:
            units.require("x_upper", columns["x_upper"], str(entries["x_units"]), "x is in")
        return cls(entries, converted)

    def stored(self) -> dict[str, Any]:
        """Return the rows as plain data, for a pickle."""
        default = self.index is None or self.index.identical(pd.RangeIndex(len(self)))
        kept = {"options": self.options, "columns": self.columns, "state": self.state, "titles": self.titles}
        return {**kept, "index": None if default else indexes.plain(self.index)}

    @classmethod
    def restored(cls, stored: Mapping[str, Any]) -> Rows:
        """Return the rows in a pickle. One of format 1 holds the index itself."""
        index = stored["index"]
        return cls(**{**stored, "index": indexes.restored(index) if isinstance(index, dict) else index})

    def take(self, positions: NDArray[Any], options: Mapping[str, Entry]) -> Rows:
        """Return some of the rows, with these further options. They keep their labels in the whole."""
        columns = {name: values[positions] for name, values in self.columns.items()}
        index = pd.Index(positions) if self.index is None else self.index[positions]
        return Rows({**self.options, **options}, columns, index=index, titles=self.titles)

    def whole(self) -> dict[str, Entry]:
        """Return the entries for an operation that looks at each row; failing rows, the summary."""
        return {**self.options, **(self.columns or self.state)}

    def brief(self) -> dict[str, Entry]:
        """Return the entries for an operation that the summary is enough for."""
        if not self.state:
            return self.whole()
        return {**self.options, **self.state, **{f"{name}.labels": None for name in self.columns}}

    def summarised(self) -> Rows:
        """Return the rows with their summary, if they are too many for one call and need not be put in order."""
        if len(self) <= CHUNK or not self._equally_long() or any(ROLES[name].ordered for name in self.columns):
            return self
        return replace(self, state=accumulate([self], len(self)))

    def chunks(self) -> Iterator[dict[str, Entry]]:
        """Yield the entries of each run of rows. Unequal columns go as they are, for the engine to refuse."""
        if not self._equally_long():
            yield self.whole()
            return
        for start in range(0, len(self), CHUNK):
            yield {**self.options, **{name: values[start : start + CHUNK] for name, values in self.columns.items()}}

    def settings(self) -> dict[str, Entry]:
        """Return the options without the entries that describe these very columns, to read other rows by."""
        return {name: entry for name, entry in self.options.items() if name.partition(".")[0] not in ROLES}

    def timestamps(self, values: Doubles, reply: Mapping[str, Any] | None = None) -> pd.Index[Any]:
        """Return a reply's times as the user gave them: timestamps in their zone, or else step numbers.

        Where the reply has ``time.kind`` or ``time.zone``, as after reading text, those count.
        """
        return times.timestamps(values, {**self.options, **(reply or {})})

    def _equally_long(self) -> bool:
        return len(set(map(len, self.columns.values()))) == 1

    def __len__(self) -> int:
        return max(map(len, self.columns.values()), default=0)


def _convert_all(columns: Mapping[str, Values], options: Mapping[str, Entry]) -> list[Converted]:
    """Convert the columns; long ones side by side, since numpy lets go of the interpreter while it copies."""
    # Libraries that read files as they go, such as netCDF4, must not be called from two threads.
    in_memory = all(library_of(values) in ("numpy", "pandas", "builtins") for values in columns.values())
    size = getattr(columns["x"], "size", 0) if in_memory else 0
    if not isinstance(size, int) or size <= CHUNK:
        return [ROLES[name].convert(name, values, options) for name, values in columns.items()]
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor() as threads:
        return list(threads.map(lambda name: ROLES[name].convert(name, columns[name], options), columns))


def accumulate(parts: Iterable[Rows], total: int = 0, state: Request | None = None) -> dict[str, Entry]:
    """Have the engine summarise all the parts, a chunk at a time, after the rows of an earlier summary."""
    state = state or {}
    done = 0
    with Progress() as progress:
        for part in parts:
            for chunk in part.chunks():
                state = engine.call("accumulate", {**chunk, **state}).select("state")
                done += len(chunk["x"])  # type: ignore[arg-type]
                progress.report(done, total)
    return dict(state)
