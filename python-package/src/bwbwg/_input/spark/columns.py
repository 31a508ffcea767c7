"""Picking columns of a Spark DataFrame, and casting them to the doubles and text that the engine reads."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal

import numpy as np
from pyspark.errors import AnalysisException
from pyspark.sql import Column, DataFrame, functions, types

from ..._bridge.message import Entry
from .. import columns, frames
from ..containers import Values, refuse_result
from . import is_spark

_CLOCKS = (types.TimestampType, types.TimestampNTZType, types.DateType)
_TEXTS = (types.StringType, types.BinaryType, types.BooleanType)


def pick(data: DataFrame, wanted: Mapping[str, Values]) -> tuple[DataFrame, dict[str, str]]:
    """Return the wanted columns, named after their arguments, and the user's own name for each."""
    names = data.columns
    expressions: list[Column] = []
    positions = {}
    for argument, given in wanted.items():
        refuse_result(argument, given)
        if is_spark(given, "Column"):
            _require_one_column(argument, data, given)
            positions[argument] = len(names) + len(expressions)
            expressions.append(given)
        elif not frames.is_name(given):
            raise ValueError(
                f"data is a Spark DataFrame, so {argument} must be the name of a column or a Spark Column, not a "
                f"{type(given).__name__}."
            )
        elif given not in names:
            raise frames.no_such_column(argument, given, names)
        elif names.count(given) > 1:
            raise ValueError(f"{argument} is {given!r}, but data has {names.count(given)} columns of that name.")
        else:
            positions[argument] = names.index(given)
    wide = data.select("*", *expressions)
    # Columns are taken by position, since Spark would parse a name's dots and backticks, and ignore its case.
    numbered = wide.toDF(*(f"c{at}" for at in range(len(wide.columns))))
    picked = numbered.select(*(functions.col(f"c{at}").alias(argument) for argument, at in positions.items()))
    return picked, {argument: wide.columns[at] for argument, at in positions.items()}


def _require_one_column(argument: str, data: DataFrame, expression: Column) -> None:
    try:
        width = len(data.select("*", expression).columns) - len(data.columns)
    except AnalysisException as unresolved:
        reason = str(unresolved).partition("\n")[0].rstrip(";")
        raise ValueError(f"{argument} is a Column that Spark cannot work out for each row of data: {reason}") from None
    if width != 1:
        raise ValueError(f"{argument} must be one column, but stands for {width}.")


def convert(fields: list[types.StructField], options: Mapping[str, Entry]) -> tuple[list[Column], dict[str, Entry]]:
    """Return each field as doubles or text, and the options with the units that times of day imply."""
    entries = dict(options)
    converted = []
    for field in fields:
        kind = _kind(field)
        like = columns.Column(np.empty(0), kind)
        if field.name == "direction":
            if kind == "times of day":
                entries.setdefault("units", "hours")
            like.as_direction(str(entries.get("units")))
        else:
            like.as_magnitude(field.name)
        converted.append(_cast(field, kind).alias(field.name))
    return converted, entries


def _kind(field: types.StructField) -> Literal["numbers", "labels", "times of day", "timestamps"]:
    held = field.dataType
    if isinstance(held, types.NumericType | types.NullType):
        return "numbers"
    if isinstance(held, _TEXTS):
        return "numbers" if field.name == "weights" and isinstance(held, types.BooleanType) else "labels"
    if isinstance(held, _CLOCKS):
        return "timestamps"
    if isinstance(held, types.DayTimeIntervalType) or is_time(held):
        return "times of day"
    raise ValueError(
        f"{field.name} has the Spark type {held.simpleString()}. It needs one number or label in each row: "
        "select a part of it, or cast it."
    )


def is_time(held: types.DataType) -> bool:
    """Tell whether this is Spark's TIME, for which older releases have no class."""
    return type(held).__name__ == "TimeType"


def _cast(field: types.StructField, kind: str) -> Column:
    values = functions.col(field.name)
    if kind in ("numbers", "labels"):
        return values.cast("double" if kind == "numbers" else "string")
    if isinstance(field.dataType, types.DayTimeIntervalType):
        return values.cast("interval second").cast("decimal(38, 6)").cast("double") / 3600
    seconds = functions.date_part(functions.lit("second"), values).cast("double")
    return (functions.hour(values) * 3600 + functions.minute(values) * 60 + seconds) / 3600
