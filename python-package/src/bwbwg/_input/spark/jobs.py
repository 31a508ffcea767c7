"""Running the engine in Spark's executors, and waiting for them."""

from __future__ import annotations

import uuid
import weakref
from concurrent import futures
from typing import Any

from pyspark import InheritableThread, SparkContext
from pyspark.sql import DataFrame, Row, SparkSession, types

from ..._bridge import engine, jvm, message
from ..._bridge.message import Message, Request
from ..._bridge.progress import Progress
from ..._errors import EngineError

_OLDEST_JAVA = 17
_POLL_SECONDS = 0.25
_CANCEL_TRIES = 25
_WITH_JAR: weakref.WeakSet[SparkSession] = weakref.WeakSet()


def on_partitions(rows: DataFrame, operation: str, request: Request, keys: int = 0) -> DataFrame:
    """Plan an operation on each run of rows that agree in their first `keys` fields.

    The result has the field ``reply`` and, for each key, an array of the values that the reply covers.
    """
    session = rows.sparkSession
    gateway: Any = session.sparkContext._gateway
    java = gateway.jvm
    kind = _add_jar(session, java).loadClass("org.bwbwg.bridge.spark.SparkFunction")
    arguments = gateway.new_array(java.java.lang.Object, 1)
    arguments[0] = _encode({**request, "op": operation, "version": engine.version(), "keys": keys})
    # Py4J remembers methods by their class's name, but each Spark context loads this class anew.
    function = kind.getMethod("proxy", None).invoke(kind.getConstructors()[0].newInstance(arguments), None)
    schema = types.StructType().add("reply", types.BinaryType())
    for field in rows.schema.fields[:keys]:
        schema.add(field.name, types.ArrayType(field.dataType))
    encoder = java.org.apache.spark.sql.Encoders.row(session._jsparkSession.parseDataType(schema.json()))
    return DataFrame(rows._jdf.mapPartitions(function, encoder), session)


def _add_jar(session: SparkSession, java: Any) -> Any:
    """Have Spark ship the engine to its executors, and return the class loader that has it in the driver."""
    loader = session._jsparkSession.sharedState().jarClassLoader()
    if session not in _WITH_JAR:
        release = java.java.lang.System.getProperty("java.specification.version")
        if float(release) < _OLDEST_JAVA:
            raise EngineError(f"Spark runs on Java {release}, but bwbwg needs {_OLDEST_JAVA} or newer there too.")
        # These are the two steps of ADD JAR, which escapes the URI twice and so loses a path that has a space.
        uri = jvm.find_jar().as_uri()
        session.sparkContext._jsc.addJar(uri)
        loader.addURL(java.java.net.URI(uri).toURL())
        _WITH_JAR.add(session)
    return loader


def _encode(request: Request) -> bytes:
    header, vectors, _, _ = message.encode(request)
    return b"".join([len(header).to_bytes(4, "little"), header, *(vector.tobytes() for vector in vectors)])


def read_reply(row: Row) -> Message:
    """Return the reply in a row of `on_partitions`, after raising its error."""
    reply = message.decode(bytearray(row["reply"]))
    if "error.kind" in reply:
        raise (ValueError if reply.text("error.kind") == "input" else EngineError)(reply.text("error.message"))
    return reply


def collect(plan: DataFrame) -> list[Row]:
    """Run a plan, with progress. Ctrl-C cancels its jobs.

    Other threads talk to Spark meanwhile: PySpark's handler of Ctrl-C calls Spark too, and fails if it interrupts a
    call.
    """
    context = plan.sparkSession.sparkContext
    tag = f"bwbwg-{uuid.uuid4()}"
    outcome: futures.Future[list[Row]] = futures.Future()

    def run() -> None:
        try:
            context.addJobTag(tag)
            context.setInterruptOnCancel(True)
            outcome.set_result(plan.collect())
        except BaseException as failure:
            outcome.set_exception(failure)

    with Progress() as progress, futures.ThreadPoolExecutor(1) as other:
        has_bar = context.getConf().get("spark.ui.showConsoleProgress", "false").lower() == "true"
        try:
            InheritableThread(run, name="bwbwg-spark", daemon=True).start()
            while not futures.wait([outcome], _POLL_SECONDS).done:
                if not has_bar:
                    progress.report(*other.submit(_tasks, context, tag).result())
        except BaseException:
            # A plan is several jobs, and the next may be just about to start.
            for _ in range(_CANCEL_TRIES):
                context.cancelJobsWithTag(tag)
                if futures.wait([outcome], _POLL_SECONDS).done:
                    break
            raise
    return outcome.result()


def _tasks(context: SparkContext, tag: str) -> tuple[int, int]:
    """Return how many tasks of the tagged jobs' running stages are done, and how many there are."""
    tracker = context.statusTracker()
    jobs = map(tracker.getJobInfo, context._jsc.sc().statusTracker().getJobIdsForTag(tag))
    own = {stage for job in jobs if job for stage in job.stageIds}
    stages = [stage for stage in map(tracker.getStageInfo, own.intersection(tracker.getActiveStageIds())) if stage]
    return sum(stage.numCompletedTasks for stage in stages), sum(stage.numTasks for stage in stages)
