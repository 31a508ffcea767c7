"""The keys of ``by=``: in Spark, so that it forms the groups that pandas would, and back in pandas."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd
from pyspark.sql import Column, functions, types

from .columns import is_time

_DTYPES = {"tinyint": "int8", "smallint": "int16", "int": "int32", "bigint": "int64", "float": "float32"}
_AS_THEY_ARE = (
    types.NumericType,
    types.BooleanType,
    types.BinaryType,
    types.DateType,
    types.TimestampNTZType,
    types.DayTimeIntervalType,
)


def comparable(field: types.StructField) -> Column:
    """Return a key whose values are one group exactly when they are equal as Java objects."""
    key, held = functions.col(field.name), field.dataType
    if isinstance(held, types.FloatType | types.DoubleType):
        # NaN joins null, and -0.0 joins 0.0.
        key = functions.when(key == 0, functions.lit(0).cast(held)).when(~functions.isnan(key), key)
    elif isinstance(held, types.StringType | types.NullType):
        key = key.cast("string")  # without a collation
    elif isinstance(held, types.TimestampType):
        key = key.cast("timestamp_ntz")  # the session's wall clock, as in toPandas
    elif not (isinstance(held, _AS_THEY_ARE) or is_time(held)):
        raise ValueError(
            f"{field.name} has the Spark type {held.simpleString()}, which cannot serve as a key. "
            "Pass a list of its parts, or cast it to text."
        )
    return key.alias(field.name)


def as_series(values: list[Any], held: types.DataType) -> pd.Series[Any]:
    """Return collected keys with the dtype that ``toPandas`` gives them, unless that would merge two."""
    dtype = _DTYPES.get(held.simpleString())
    if isinstance(held, types.IntegralType) and None in values:
        exact = all(value is None or float(value) == value for value in values)
        return pd.Series(values, dtype=np.float64 if exact else "Int64")
    if isinstance(held, types.BinaryType):
        values = [None if value is None else bytes(value) for value in values]
    return pd.Series(values, dtype="float64" if isinstance(held, types.DoubleType) else dtype)
