"""What every result shares: it is a reply of the engine, which prints and pickles without a JVM."""

from __future__ import annotations

import html
from typing import Any, ClassVar

from ._bridge.message import Message

FORMAT = 1


class Text(str):
    """Text that shows as it is, at the prompt and in a notebook."""

    __slots__ = ()

    def __repr__(self) -> str:
        return str(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return str, (str(self),)

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(self)}</pre>"


class Result:
    """A subclass names its kind, under which it is stored. A kind's name never changes."""

    _kinds: ClassVar[dict[str, type[Result]]] = {}
    _kind: ClassVar[str]
    _printed: ClassVar[str] = "print"

    def __init_subclass__(cls, kind: str | None = None) -> None:
        if kind is not None:
            cls._kind = kind
            Result._kinds[kind] = cls

    def __init__(self, reply: Message) -> None:
        self._reply = reply

    def __repr__(self) -> str:
        return self._reply.text(self._printed)

    def _repr_html_(self) -> str:
        return Text(repr(self))._repr_html_()

    def __reduce__(self) -> tuple[Any, ...]:
        return restore, (FORMAT, self._kind, self._stored())

    def _stored(self) -> dict[str, Any]:
        return {"reply": dict(self._reply)}

    def _restore(self, stored: dict[str, Any]) -> None:
        self._reply = Message(stored["reply"])


def restore(version: int, kind: str, stored: dict[str, Any]) -> Result:
    """Open a pickled result. Pickles name this function and no class of ours, so it must keep its name and place."""
    if version > FORMAT or kind not in Result._kinds:
        raise ValueError(
            f"This result ({kind}, format {version}) was stored by a newer bwbwg; this one reads formats up to "
            f"{FORMAT}. Upgrade bwbwg to open it."
        )
    result = object.__new__(Result._kinds[kind])
    result._restore(stored)
    return result


def count(value: float) -> int | float:
    """Return a count as an integer, unless it is a sum of fractional weights."""
    return int(value) if value.is_integer() else value
