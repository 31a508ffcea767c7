"""The route of Spark Connect. Its client cannot reach the server's JVM, so each Python worker runs an engine."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from pyspark.errors import PythonException
from pyspark.sql import DataFrame, Row, types

from ..._errors import EngineError
from .waiting import awaited

WAY_OUT = (
    "With Spark Connect, the Python of the executors needs the same release of bwbwg as this one, and Java 17 or "
    'newer: install "bwbwg[jre]" there, as with %pip in a notebook. Or use a classic Spark session, which needs '
    "nothing on the executors; or, if the columns fit in memory, pass data.select(...).toPandas()."
)


def map_partitions(rows: DataFrame, request: bytes, schema: types.StructType) -> DataFrame:
    """Plan the request on each partition."""

    # Spark sends this function itself, so it must refer to nothing of ours until it runs.
    def bwbwg(batches: Iterable[Any]) -> Iterator[Any]:
        from bwbwg._input.spark.worker import answer

        return answer(request, batches)

    return rows.mapInArrow(bwbwg, schema)


def collect(plan: DataFrame) -> list[Row]:
    """Run a plan. The server tells the client of no tasks, so progress shows as the time that has passed."""
    session = plan.sparkSession
    inherited = set(session.getTags())  # tags belong to a thread

    def work(tag: str) -> list[Row]:
        for each in (*inherited, tag):
            session.addTag(each)
        return plan.collect()

    try:
        return awaited(work, session.interruptTag, lambda tag: (0, 0))
    except PythonException as failure:
        lines = [line.strip() for line in str(failure).partition("JVM stacktrace")[0].splitlines() if line.strip()]
        if not any("bwbwg" in line for line in lines):
            raise  # from a function of the user's own, further up the plan
        reason = next((line for line in reversed(lines) if "Error: " in line), lines[-1])
        if not reason.startswith(("ModuleNotFoundError", "ImportError", "bwbwg.EngineError")):
            raise
        raise EngineError(f"Spark's executors could not run bwbwg. {reason.rstrip('.')}. {WAY_OUT}") from None
