"""A line of progress for long work, on a terminal or in a notebook."""

from __future__ import annotations

import sys
import time

_QUIET_SECONDS = 0.5
_BAR = 20


class Progress:
    """Shows nothing for quick work, and wipes its line when the work ends."""

    def __init__(self) -> None:
        self.heard = False
        self._start = time.monotonic()
        self._width = 0

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._width:
            # Two more cover the ^C that a terminal echoes.
            self._write(" " * (self._width + 2) + "\r")

    def report(self, done: float, total: float) -> None:
        """Note that so many steps are done; the total is 0 while unknown."""
        self.heard = True
        seconds = time.monotonic() - self._start
        if seconds < _QUIET_SECONDS or not _is_watched():
            return
        if total:
            share = min(done / total, 1)
            line = f"bwbwg [{'#' * int(_BAR * share):<{_BAR}}] {share:4.0%}, {seconds:.0f} s"
        else:
            line = f"bwbwg: {done:,.0f} done, {seconds:.0f} s" if done else f"bwbwg: working, {seconds:.0f} s"
        self._width = max(self._width, len(line))
        self._write(line.ljust(self._width))

    def _write(self, line: str) -> None:
        try:
            print("\r" + line, end="", file=sys.stderr, flush=True)
        except OSError:
            self._width = 0  # the terminal is gone, which must not end the work


def _is_watched() -> bool:
    try:
        return type(sys.stderr).__module__.startswith("ipykernel.") or sys.stderr.isatty()
    except (AttributeError, ValueError):
        return False
