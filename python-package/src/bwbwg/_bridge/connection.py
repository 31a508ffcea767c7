"""One authenticated Py4J connection. `GatewayCommand.java` describes the bytes that cross it."""

from __future__ import annotations

import os
import socket
import struct
from collections.abc import Callable

from .message import Message, Request, decode, encode

_COMMAND = struct.Struct("<6s6i")
_FRAME = struct.Struct("<3d")
_ACCEPTED = b"!yv\n"
_ONE_SEND_BYTES = 1 << 16
_MOST_VALUES = 2**31 - 9
# A program that has restored the default action for SIGPIPE must not die with the engine.
_SEND_FLAGS = getattr(socket, "MSG_NOSIGNAL", 0)


class Connection:
    """Carries one call at a time. Closing it cancels the call."""

    def __init__(self, port: int, token: str) -> None:
        from py4j.java_gateway import GatewayConnection, GatewayParameters
        from py4j.protocol import Py4JError

        self._py4j = GatewayConnection(GatewayParameters(address="127.0.0.1", port=port))
        self._socket: socket.socket = self._py4j.socket
        self._socket.settimeout(None)
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        try:
            self._py4j.start()
            self._present(token)
        except (Py4JError, OSError) as refused:
            self._socket.close()
            raise ConnectionError(str(refused)) from None

    def _present(self, token: str) -> None:
        """Send Py4J's command for authentication ourselves. Py4J would write it, token and all, to its DEBUG log."""
        self._socket.sendall(f"A\n{token}\n".encode(), _SEND_FLAGS)
        if self._receive(len(_ACCEPTED)) != _ACCEPTED:
            raise ConnectionError("The engine refused the token.")

    def call(self, request: Request, report: Callable[[float, float], None]) -> Message:
        """Send a request and return the reply, telling `report` of the steps done and their total meanwhile."""
        header, numbers, direction, x = encode(request)
        sizes = len(header), sum(map(len, numbers)), len(direction), direction.itemsize, len(x), x.itemsize
        if max(sizes) > _MOST_VALUES:
            raise ValueError(f"This function takes at most {_MOST_VALUES:,} values in one call, not {max(sizes):,}.")
        parts: list[bytes | memoryview] = [_COMMAND.pack(b"bwbwg\n", *sizes) + header]
        parts += [array.data for array in (*numbers, direction, x) if len(array)]
        if 8 * sizes[1] + direction.nbytes + x.nbytes <= _ONE_SEND_BYTES:
            parts = [b"".join(parts)]
        for part in parts:
            self._socket.sendall(part, _SEND_FLAGS)
        while True:
            length, done, total = _FRAME.unpack(self._receive(_FRAME.size))
            if length:
                return decode(self._receive(int(length)))
            report(done, total)

    def _receive(self, length: int) -> bytearray:
        received = bytearray(length)
        room = memoryview(received)
        while room:
            count = self._socket.recv_into(room)
            if count == 0:
                raise ConnectionError("The engine closed the connection.")
            room = room[count:]
        return received

    def close(self) -> None:
        """End the connection, for every process that shares it."""
        self._py4j.close()

    def disown(self) -> None:
        """In a forked child, drop this process's copy of the socket and leave the parent's working."""
        descriptor = self._socket.detach()
        if descriptor >= 0:
            os.close(descriptor)
