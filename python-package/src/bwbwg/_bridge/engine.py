"""Calls to the engine, from any thread or forked process, starting it when it is not running."""

from __future__ import annotations

import atexit
import functools
import os
import threading

from .._errors import EngineError, warn
from . import jvm
from .connection import Connection
from .message import Message, Request
from .progress import Progress

_MOST_IDLE = 16


@functools.cache
def version() -> str:
    """Return the package's version."""
    from importlib import metadata

    return metadata.version("bwbwg")


def _prepare() -> None:
    """Do the slow imports of a first call, which cost nothing while the JVM is starting."""
    import py4j.java_gateway  # noqa: F401

    version()


class _Engine:
    """The process's JVM and its connections. A call borrows one, so threads never wait for each other."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._jvm: jvm.Jvm | None = None
        self._idle: list[Connection] = []
        self._busy: set[Connection] = set()
        atexit.register(self.stop)
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(
                before=lambda: self._lock.acquire(),
                after_in_parent=lambda: self._lock.release(),
                after_in_child=self._disown,
            )

    def call(self, request: Request, progress: Progress, *, retry: bool = True) -> Message:
        with self._lock:
            process = self._jvm = self._jvm or jvm.start(meanwhile=_prepare)
            connection = self._idle.pop() if self._idle else None
        reply = None
        try:
            if connection is None:
                with self._lock:
                    connection = Connection(*process.address())
            self._busy.add(connection)
            reply = connection.call({**request, "version": version()}, progress.report)
        except ConnectionError:
            end = self._bury(process)
        finally:
            if connection is not None:
                self._give_back(connection, process, usable=reply is not None)
        if reply is not None:
            return reply
        # Without a sign of life the JVM had died before the call. Calls change nothing, so another try is safe.
        if retry and not progress.heard:
            return self.call(request, progress, retry=False)
        raise EngineError(f"The Java engine died during the call; the next call starts a new one. {end}".rstrip())

    def _give_back(self, connection: Connection, process: jvm.Jvm, *, usable: bool) -> None:
        with self._lock:
            self._busy.discard(connection)
            if usable and process is self._jvm and len(self._idle) < _MOST_IDLE:
                self._idle.append(connection)
            else:
                connection.close()

    def _bury(self, process: jvm.Jvm) -> str:
        with self._lock:
            if process is self._jvm:
                self._jvm = None
                while self._idle:
                    self._idle.pop().close()
            return process.stop()

    def stop(self) -> None:
        if self._jvm is not None:
            self._bury(self._jvm)

    def _disown(self) -> None:
        """Let a forked child share the parent's JVM, but not its sockets: each would get the other's replies."""
        self._lock = threading.RLock()
        for connection in (*self._idle, *self._busy):
            connection.disown()
        self._idle, self._busy = [], set()
        if self._jvm is not None:
            self._jvm.disown()


_ENGINE = _Engine()


def call(operation: str, request: Request) -> Message:
    """Return the engine's reply, after raising its error or giving its warnings."""
    with Progress() as progress:
        reply = _ENGINE.call({**request, "op": operation}, progress)
    if "error.kind" in reply:
        message = reply.text("error.message")
        if reply.text("error.kind") == "input":
            raise ValueError(message)
        if "-Xmx" in message:
            message += f" Set it in the environment variable {jvm.OPTIONS_VARIABLE}, before Python's first call."
        raise EngineError(message)
    if "warning.category" in reply:
        for category, message in zip(reply.texts("warning.category"), reply.texts("warning.message"), strict=True):
            warn(category, message)
    return reply
