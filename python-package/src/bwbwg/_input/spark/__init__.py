"""A Spark DataFrame as ``data=``. Only `source` and the modules that it uses import PySpark."""

from __future__ import annotations

from collections.abc import Mapping


def is_spark(value: object, name: str = "DataFrame") -> bool:
    """Tell whether a value is of the class with this name in PySpark, Spark Connect or pandas on Spark."""
    return any(kind.__name__ == name and kind.__module__.startswith("pyspark.") for kind in type(value).__mro__)


def refuse(wanted: Mapping[str, object], data: object) -> None:
    """Refuse Spark's frames and columns where the rows are needed in this process."""
    if is_spark(data):
        raise ValueError(
            "data is a Spark DataFrame, but this needs the rows in memory. Reduce them in Spark or, if the columns "
            "fit in memory, pass data.select(...).toPandas()."
        )
    for argument, given in wanted.items():
        if is_spark(given, "Column"):
            raise ValueError(f"{argument} is a Spark Column, which holds no rows. Pass its DataFrame as data=.")
