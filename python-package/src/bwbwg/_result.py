"""What every result shares: it is a reply of the engine, which prints and pickles without a JVM."""

from __future__ import annotations

import html
import inspect
from typing import Any, ClassVar

from ._bridge.message import Message
from ._storage.json import ready

FORMAT = 2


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

    def to_dict(self) -> dict[str, Any]:
        """Return the result's attributes as dicts, lists, numbers and text, ready for `json.dumps`.

        A table becomes a list of its rows, or a dict of them if they have names. JSON has neither NaN nor infinity, so
        NaN becomes None, and infinity the text ``"Infinity"``, which `float` reads. The fitted rows are not included.

        Examples
        --------
        >>> import bwbwg, json
        >>> fit = bwbwg.fit_bwbwg(["N", "E", "S", "W"] * 5, range(1, 21))
        >>> json.loads(json.dumps(fit.to_dict(), allow_nan=False))["nobs"]
        20
        """
        found = {"kind": self._kind, **self._facts()}
        for owner in reversed(type(self).__mro__):
            for name, member in vars(owner).items():
                if inspect.isdatadescriptor(member) and not name.startswith("_") and hasattr(self, name):
                    found[name] = getattr(self, name)
        return {name: ready(value) for name, value in found.items()}

    def _facts(self) -> dict[str, Any]:
        """Return what `to_dict` gives beside the attributes."""
        entries = {"model": "fit.model", "family": "distribution.family", "units": "directions.units"}
        facts: dict[str, Any] = {name: self._reply.text(key) for name, key in entries.items() if key in self._reply}
        if "directions.names" in self._reply:
            facts["sectors"] = self._reply.texts("directions.names")
        return facts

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
