"""The route of a classic session: the engine runs inside the executors' own JVMs, which Spark sends its jar."""

from __future__ import annotations

import functools
import weakref
from typing import Any

from pyspark import InheritableThread, SparkContext
from pyspark.sql import DataFrame, Row, SparkSession, types

from ..._bridge import jvm
from ..._errors import EngineError
from .waiting import awaited

_OLDEST_JAVA = 17
_WITH_JAR: weakref.WeakSet[SparkSession] = weakref.WeakSet()


def map_partitions(rows: DataFrame, request: bytes, schema: types.StructType) -> DataFrame:
    """Plan the request on each partition."""
    session = rows.sparkSession
    gateway: Any = session.sparkContext._gateway
    java = gateway.jvm
    kind = _add_jar(session, java).loadClass("org.bwbwg.bridge.spark.SparkFunction")
    arguments = gateway.new_array(java.java.lang.Object, 1)
    arguments[0] = request
    # Py4J remembers methods by their class's name, but each Spark context loads this class anew.
    function = kind.getMethod("proxy", None).invoke(kind.getConstructors()[0].newInstance(arguments), None)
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


def collect(plan: DataFrame) -> list[Row]:
    """Run a plan, with our own progress where Spark shows none."""
    context = plan.sparkSession.sparkContext

    def work(tag: str) -> list[Row]:
        context.addJobTag(tag)
        context.setInterruptOnCancel(True)
        return plan.collect()

    has_bar = context.getConf().get("spark.ui.showConsoleProgress", "false").lower() == "true"
    steps = None if has_bar else functools.partial(_tasks, context)
    return awaited(work, context.cancelJobsWithTag, steps, InheritableThread)


def _tasks(context: SparkContext, tag: str) -> tuple[int, int]:
    """Return how many tasks of the tagged jobs' running stages are done, and how many there are."""
    tracker = context.statusTracker()
    jobs = map(tracker.getJobInfo, context._jsc.sc().statusTracker().getJobIdsForTag(tag))
    own = {stage for job in jobs if job for stage in job.stageIds}
    stages = [stage for stage in map(tracker.getStageInfo, own.intersection(tracker.getActiveStageIds())) if stage]
    return sum(stage.numCompletedTasks for stage in stages), sum(stage.numTasks for stage in stages)
