"""Running the engine in Spark's executors, and waiting for them, in a classic session or one of Spark Connect."""

from __future__ import annotations

from typing import TYPE_CHECKING

from pyspark.sql import DataFrame, Row, types

from ..._bridge import engine, message
from ..._bridge.message import Message, Request
from ..._errors import EngineError

if TYPE_CHECKING:
    from types import ModuleType


def _route(frame: DataFrame) -> ModuleType:
    # With pyspark-client alone, the classes that the classic route imports do not exist.
    if type(frame).__module__.startswith("pyspark.sql.connect"):
        from . import connect

        return connect
    from . import classic

    return classic


def on_partitions(rows: DataFrame, operation: str, request: Request, keys: int = 0) -> DataFrame:
    """Plan an operation on each run of rows that agree in their first `keys` fields.

    The result has the field ``reply`` and, for each key, an array of the values that the reply covers.
    """
    schema = types.StructType().add("reply", types.BinaryType())
    for field in rows.schema.fields[:keys]:
        schema.add(field.name, types.ArrayType(field.dataType))
    encoded = message.packed({**request, "op": operation, "version": engine.version(), "keys": keys})
    plan: DataFrame = _route(rows).map_partitions(rows, encoded, schema)
    return plan


def collect(plan: DataFrame) -> list[Row]:
    """Run a plan, with progress. Ctrl-C cancels its jobs."""
    rows: list[Row] = _route(plan).collect(plan)
    return rows


def read_reply(row: Row) -> Message:
    """Return the reply in a row of `on_partitions`, after raising its error."""
    reply = message.decode(bytearray(row["reply"]))
    if "error.kind" in reply:
        raise (ValueError if reply.text("error.kind") == "input" else EngineError)(reply.text("error.message"))
    return reply
