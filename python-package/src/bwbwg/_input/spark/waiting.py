"""Waiting for Spark in a way that shows progress and answers Ctrl-C."""

from __future__ import annotations

import uuid
from collections.abc import Callable
from concurrent import futures
from threading import Thread
from typing import TypeVar

from ..._bridge.progress import Progress

_T = TypeVar("_T")
_POLL_SECONDS = 0.25
_CANCEL_TRIES = 25


def awaited(
    work: Callable[[str], _T],
    cancel: Callable[[str], object],
    steps: Callable[[str], tuple[int, int]] | None,
    thread: Callable[..., Thread] = Thread,
) -> _T:
    """Return the outcome of work that marks its jobs with a tag, by which the other two functions find them.

    Other threads talk to Spark meanwhile: PySpark's handler of Ctrl-C calls Spark too, and fails if it interrupts a
    call.
    """
    tag = f"bwbwg-{uuid.uuid4()}"
    outcome: futures.Future[_T] = futures.Future()

    def run() -> None:
        try:
            outcome.set_result(work(tag))
        except BaseException as failure:
            outcome.set_exception(failure)

    with Progress() as progress, futures.ThreadPoolExecutor(1) as other:
        try:
            thread(target=run, name="bwbwg-spark", daemon=True).start()
            while not futures.wait([outcome], _POLL_SECONDS).done:
                if steps is not None:
                    progress.report(*other.submit(steps, tag).result())
        except BaseException:
            # A plan is several jobs, and the next may be just about to start.
            for _ in range(_CANCEL_TRIES):
                cancel(tag)
                if futures.wait([outcome], _POLL_SECONDS).done:
                    break
            raise
    return outcome.result()
