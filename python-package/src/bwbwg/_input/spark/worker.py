"""What a Python worker of Spark Connect does with a partition: it hands each run of rows to an engine of its own.

It yields the same rows as `SparkPartition.java` does in a classic session.
"""

from __future__ import annotations

import contextlib
import itertools
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pyarrow as pa

from ..._bridge import engine, message
from ..._bridge.message import Doubles, Entry, Message
from ..._errors import EngineError
from ..columns import column
from ..rows import Rows, accumulate

_SUMMARIES_IN_A_CALL = 32


def answer(encoded: bytes, batches: Iterable[Any]) -> Iterator[Any]:
    """Yield the replies to a request for one partition. Bad input ends it with a reply, which Spark does not retry."""
    request = message.decode(bytearray(encoded))
    if request.text("version") != engine.version():
        raise EngineError(f"They have bwbwg {engine.version()}, but the client has {request.text('version')}.")
    count = int(request.number("keys"))
    runs = itertools.groupby(_pieces(batches, count), lambda piece: piece[0])
    fitting = request.text("op") == "fit"
    while True:
        keys, states = [], []
        try:
            for _, run in itertools.islice(runs, _SUMMARIES_IN_A_CALL if fitting else 1):
                pieces = (piece for _, piece in run)
                first = next(pieces)
                keys.append(first.take([0]))
                states.append(_summary(request, itertools.chain([first], pieces), count))
            if not states:
                return
            with _refusing():
                reply = engine.call("spark_fit", {**request, **_joined(states)}) if fitting else {"state": states[0]}
        except _RefusalError as refusal:
            yield _row(refusal.reply, keys, count)
            return
        yield _row(reply, keys, count)


class _RefusalError(Exception):
    """Ends a partition with an error for the user. Errors from further up Spark's plan pass through."""

    def __init__(self, kind: str, text: str) -> None:
        self.reply = {"error.kind": kind, "error.message": text}


@contextlib.contextmanager
def _refusing() -> Iterator[None]:
    try:
        yield
    except ValueError as bad:
        raise _RefusalError("input", str(bad)) from None


def _pieces(batches: Iterable[Any], count: int) -> Iterator[tuple[tuple[Any, ...], Any]]:
    """Yield each stretch of a batch whose rows agree in their keys, after those keys."""
    for batch in filter(len, batches):
        changes = np.zeros(len(batch) - 1, bool)
        for key in batch.columns[:count]:
            changes |= np.diff(np.asarray(key.dictionary_encode().indices.fill_null(-1))) != 0
        for start, end in itertools.pairwise([0, *(np.flatnonzero(changes) + 1).tolist(), len(batch)]):
            yield tuple(key[start].as_py() for key in batch.columns[:count]), batch.slice(start, end - start)


def _summary(request: Message, pieces: Iterator[Any], count: int) -> Doubles:
    """Return the summary of a run, whose rows are the user's or else the replies of an earlier ``summarise``."""
    state: dict[str, Entry] = {}
    for piece in pieces:
        with _refusing():
            if "columns" in request:
                named = zip(request.texts("columns"), piece.columns[count:], strict=True)
                state = accumulate([_rows(request, dict(named))], state=state)
                continue
            for encoded in piece.column(count):
                part = message.decode(bytearray(encoded.as_py()))
                if "error.kind" in part:
                    raise _RefusalError(part.text("error.kind"), part.text("error.message"))
                states = [np.asarray(each["state"]) for each in (state, part) if each]
                state = dict(engine.call("spark_merge", {**request, **_joined(states)}).select("state"))
    return np.asarray(state["state"])


def _rows(request: Message, columns: dict[str, Any]) -> Rows:
    converted = {name: column(name, values) for name, values in columns.items()}
    labels = {f"{name}.labels": each.labels for name, each in converted.items()}
    return Rows({**request, **labels}, {name: each.values for name, each in converted.items()})


def _joined(states: list[Doubles]) -> dict[str, Entry]:
    return {"states": np.concatenate(states), "states.lengths": np.array([len(state) for state in states])}


def _row(reply: message.Request, keys: list[Any], count: int) -> Any:
    ends = pa.array([0, len(keys)], pa.int32())
    arrays = [pa.ListArray.from_arrays(ends, pa.concat_arrays([run.column(at) for run in keys])) for at in range(count)]
    return pa.RecordBatch.from_arrays(
        [pa.array([message.packed(reply)]), *arrays], ["reply", *keys[0].schema.names[:count]]
    )
