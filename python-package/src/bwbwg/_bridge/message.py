"""Requests and replies: flat sets of named vectors, each of text or of doubles."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any, TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

from .._lazy import pd

Doubles: TypeAlias = NDArray[np.float64]
Entry: TypeAlias = str | list[str] | float | NDArray[Any] | None
Request: TypeAlias = Mapping[str, Entry]

DOUBLE = np.dtype("<f8")
SHORT = np.dtype("<i2")
_NO_ROWS = np.empty(0, DOUBLE)


class Message(dict[str, list[str] | Doubles]):
    """A reply of the engine."""

    def numbers(self, name: str) -> Doubles:
        """Return a vector of numbers, which stays the message's own."""
        return cast(Doubles, self[name])

    def texts(self, name: str) -> list[str]:
        """Return a vector of text, which is empty if absent."""
        return list(cast("list[str]", self.get(name, ())))

    def number(self, name: str) -> float:
        """Return a lone number."""
        return float(self[name][0])

    def text(self, name: str) -> str:
        """Return a lone text."""
        return str(self[name][0])

    def select(self, *prefixes: str) -> Message:
        """Return the entries whose names start with one of the prefixes."""
        return Message({name: value for name, value in self.items() if name.startswith(prefixes)})

    def table(self, name: str) -> pd.DataFrame:
        """Return a table as a new data frame."""
        types = dict.fromkeys(self.texts(f"{name}.integers"), "int64")
        types |= dict.fromkeys(self.texts(f"{name}.flags"), "bool")
        columns: dict[str, Any] = {}
        for column in self.texts(f"{name}.columns"):
            values = self[f"{name}.{column}"]
            if column in types:
                columns[column] = integers(np.asarray(values), types[column])
            elif isinstance(values, list):
                # A column of text has pandas's type for text, also when it is empty or all missing.
                columns[column] = pd.Series(values, dtype=pd.Series([""]).dtype)
            else:
                columns[column] = values
        return pd.DataFrame(columns, copy=True)


def integers(values: Doubles, dtype: str = "int64") -> Any:
    """Return whole numbers or flags in their own type, which is a nullable one if any is NaN."""
    absent = np.isnan(values)
    if not absent.any():
        return values.astype(dtype)
    # The mask is given, since an option of pandas decides whether it takes NaN for a missing value.
    nullable = pd.arrays.BooleanArray if dtype == "bool" else pd.arrays.IntegerArray
    return nullable(np.where(absent, 0, values).astype(dtype), absent)


def encode(request: Request) -> tuple[bytes, list[Doubles], NDArray[Any], NDArray[Any]]:
    """Return a request's header, the vectors that make up its numbers, and its columns direction and x."""
    text: dict[str, str | list[str]] = {}
    numbers: dict[str, Doubles] = {}
    rows: dict[str, NDArray[Any]] = {"direction": _NO_ROWS, "x": _NO_ROWS}
    for name, value in request.items():
        if value is None:
            continue
        if isinstance(value, (str, list)):
            text[name] = value
        elif name in rows:
            short = isinstance(value, np.ndarray) and value.dtype == SHORT
            rows[name] = np.ascontiguousarray(value, SHORT if short else DOUBLE).reshape(-1)
        else:
            numbers[name] = np.ascontiguousarray(value, DOUBLE).reshape(-1)
    header = json.dumps({"text": text, "numbers": {name: len(vector) for name, vector in numbers.items()}})
    return header.encode("ascii"), list(numbers.values()), rows["direction"], rows["x"]


def packed(message: Request) -> bytes:
    """Return a message without rows in the form of a reply, which `decode` reads."""
    header, vectors, _, _ = encode(message)
    return b"".join([len(header).to_bytes(4, "little"), header, *(vector.tobytes() for vector in vectors)])


def decode(reply: bytearray) -> Message:
    """Return the message in a reply's bytes."""
    end = 4 + int.from_bytes(reply[:4], "little")
    header = json.loads(reply[4:end].decode())
    # The doubles follow a header of any length, and a copy aligns them.
    numbers = np.frombuffer(reply, DOUBLE, offset=end).copy()
    message = Message({name: [text] if isinstance(text, str) else text for name, text in header["text"].items()})
    start = 0
    for name, length in header["numbers"].items():
        message[name] = numbers[start : start + length]
        start += length
    return message
