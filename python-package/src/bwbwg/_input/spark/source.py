"""The passes over a Spark DataFrame: one that summarises all rows, and one that fits groups."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from pyspark.sql import Column, DataFrame, Row, functions, types

from ..._bridge import engine
from ..._bridge.message import Entry, Message, Request
from .. import groups, roles
from ..columns import Values
from ..options import Input
from ..rows import Rows
from . import columns, jobs, keys

_FAN_IN = 64
"""The number of partitions whose summaries one task merges."""
_LONG_RUN = 10_000
"""About the number of rows that take as much room as their summary."""


class SparkSource:
    """Rows that stay on Spark's executors."""

    def rows(self, given: Input, settings: Request) -> Rows:
        """Return the summary of all rows."""
        frame, titles, options = _prepare(_frame(given.data), given, {}, settings)
        return Rows(options, state=_summarise(frame, options), titles=titles)

    def fit_groups(self, given: Input, by: Values, settings: Request) -> groups.Fitted:
        """Settle the coding of directions on all rows, then bring each group to one executor and fit it there."""
        data = _frame(given.data)
        wanted = groups.key_arguments(by, data)
        names = list(wanted)
        if any(isinstance(key, pd.Grouper) for key in wanted.values()):
            raise ValueError(
                "by is a pandas Grouper, but data is a Spark DataFrame. Pass a Spark Column, such as "
                'functions.date_trunc("month", "time").'
            )
        frame, titles, options = _prepare(data, given, wanted, settings)
        request = {**options, **settings}
        values = frame.select(*given.columns)
        request |= engine.call("spark_settle", {**request, **_summarise(values, options)}).select("directions.")
        parts = frame.withColumn("position", functions.monotonically_increasing_id())
        if _has_long_runs(frame, names):
            parts = jobs.on_partitions(_in_runs(parts, names), "summarise", options | _layout(values), len(names))
            parts = parts.select(*(parts[name][0].alias(name) for name in names), "reply", _partition())
        else:
            request |= _layout(values)
        batches = jobs.collect(
            jobs.on_partitions(_in_runs(parts.repartition(*names), names), "fit", request, len(names))
        )
        return _table(
            batches, frame.schema, {name: titles[name] for name in names}, request, Rows(options, titles=titles)
        )


def _prepare(
    data: DataFrame, given: Input, by: Mapping[str, Values], settings: Request
) -> tuple[DataFrame, dict[str, str], dict[str, Entry]]:
    """Return the keys and the converted columns, the user's names for them, and the checked options."""
    roles.refuse_ordered(given.columns, "a Spark DataFrame", "pass data.select(...).toPandas()")
    picked, titles = columns.pick(data, {**by, **given.columns})
    fields = picked.schema.fields
    converted, options = columns.convert(fields[len(by) :], given.options)
    options["first_row"] = -1  # rows that are spread over a cluster have no numbers
    engine.call("spark_settle", {**options, **settings})  # refuses bad ones before any row is read
    return picked.select(*map(keys.comparable, fields[: len(by)]), *converted), titles, options


def _frame(data: Values) -> DataFrame:
    """Return data as a DataFrame that has a last row."""
    frame: DataFrame = data.to_spark() if hasattr(type(data), "to_spark") else data
    if frame.isStreaming:
        raise ValueError("data is a streaming DataFrame, which has no last row. Fit each batch in foreachBatch.")
    return frame


def _layout(values: DataFrame) -> dict[str, Entry]:
    text = [field.name for field in values.schema.fields if isinstance(field.dataType, types.StringType)]
    return {"columns": values.columns, "columns.text": text}


def _partition() -> Column:
    return functions.spark_partition_id().alias("position")


def _in_runs(frame: DataFrame, by: list[str]) -> DataFrame:
    """Make each key's rows consecutive in their partition, and in the order of ``position``, so that sums repeat."""
    return frame.sortWithinPartitions(*by, "position").drop("position")


def _has_long_runs(frame: DataFrame, by: list[str]) -> bool:
    """Tell whether a partition holds so many rows of each of its groups that their summary is the smaller to send."""
    runs = frame.select(functions.xxhash64(*by, functions.spark_partition_id()).alias("run"))
    # A rough count is enough, and a finer one has so many fields that Spark logs a warning about the plan.
    ((rows, count),) = jobs.collect(runs.agg(functions.count("*"), functions.approx_count_distinct("run", 0.2)))
    return bool(rows > _LONG_RUN * count)


def _summarise(values: DataFrame, options: dict[str, Entry]) -> dict[str, Entry]:
    """Summarise each partition and merge the summaries as a tree, so that the driver gets only one."""
    leaves = jobs.on_partitions(values, "summarise", options | _layout(values)).select("reply", _partition())
    leaves = leaves.select(functions.floor(leaves["position"] / _FAN_IN).alias("branch"), "reply", "position")
    branches = jobs.on_partitions(_in_runs(leaves.repartition("branch"), ["branch"]), "summarise", options, keys=1)
    branches = branches.select("reply", branches["branch"][0].alias("position"))
    root = jobs.collect(jobs.on_partitions(_in_runs(branches.repartition(1), []), "summarise", options))
    return dict(jobs.read_reply(root[0])) if root else {}


def _table(
    batches: list[Row], schema: types.StructType, titles: Mapping[str, str], settings: Request, rows: Rows
) -> groups.Fitted:
    """Join the executors' batches of results, and put them in the order of their keys."""
    replies = [jobs.read_reply(batch) for batch in batches]
    counts = {
        name: sum(text is not None for reply in replies for text in reply.texts(f"table.{column}"))
        for name, column in (("failed", "error"), ("warned", "warning"))
    }
    size = sum(len(reply["table.error"]) for reply in replies)
    headings = engine.call("spark_overview", {**settings, **counts, "groups": size})
    table = _joined(replies or [headings])
    kept = [
        (fit, replace(rows, state={"state": reply[f"states.{group}"]})) if fit else None
        for reply in replies
        for group, fit in enumerate(groups.kept_fits(reply))
    ]
    found = {
        name: keys.as_series([value for batch in batches for value in batch[name]], schema[name].dataType)
        for name in titles
    }
    ranks, ordered = groups.number_groups(found, titles, size)
    order = np.argsort(ranks)
    return groups.Fitted(
        groups.with_keys(ordered, table.take(order).reset_index(drop=True)), [kept[at] for at in order]
    )


def _joined(replies: list[Message]) -> pd.DataFrame:
    """Return the replies' tables end to end. They differ in their columns where groups differ in their parameters."""
    # A batch in which no group has a fit does not know the model's parameters.
    knowing = [reply for reply in replies if reply.number("fitted")] or replies
    widest = sorted(knowing, key=lambda reply: -len(reply["table.columns"]))
    whole = Message()
    for part in ("columns", "integers", "flags"):
        whole[f"table.{part}"] = list(dict.fromkeys(name for reply in widest for name in reply.texts(f"table.{part}")))
    for name in (f"table.{column}" for column in whole.texts("table.columns")):
        text = isinstance(next(reply[name] for reply in widest if name in reply), list)
        parts: list[Any] = [
            reply[name]
            if name in reply and isinstance(reply[name], list) == text
            else [None if text else np.nan] * len(reply["table.error"])
            for reply in replies
        ]
        whole[name] = [each for part in parts for each in part] if text else np.concatenate(parts)
    return whole.table("table")
