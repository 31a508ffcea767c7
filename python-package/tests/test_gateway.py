"""Only this process, on this machine, can use its engine. Every connection here goes to the tests' own JVM."""

import contextlib
import ipaddress
import json
import logging
import socket
import struct

import psutil
import pytest
from py4j.java_gateway import GatewayParameters, JavaGateway
from py4j.protocol import Py4JError

import bwbwg
from bwbwg._bridge import engine
from bwbwg._bridge.connection import Connection

HEADER = json.dumps({"text": {"op": "info", "version": bwbwg.__version__}, "numbers": {}}).encode()
INFO = b"bwbwg\n" + struct.pack("<6i", len(HEADER), 0, 0, 8, 0, 8) + HEADER


@pytest.fixture
def jvm(fit):
    return engine._ENGINE._jvm


def answer(jvm, request):
    received = b""
    with socket.create_connection(("127.0.0.1", jvm.port), timeout=10) as client, contextlib.suppress(ConnectionError):
        client.sendall(request)
        while b"java_home" not in received and (chunk := client.recv(1 << 16)):
            received += chunk
    return received


def test_it_listens_on_loopback_alone(jvm):
    (server,) = (each for each in psutil.Process(jvm._process.pid).net_connections() if each.status == "LISTEN")
    address = ipaddress.ip_address(server.laddr.ip)
    assert str(getattr(address, "ipv4_mapped", None) or address) == "127.0.0.1"
    assert [
        each for each in psutil.Process().net_connections() if each.status == "LISTEN" and each.laddr.port == 25334
    ] == []


def test_the_token_is_neither_an_argument_nor_in_the_environment(jvm):
    process = psutil.Process(jvm._process.pid)
    assert len(jvm.token) == 64
    assert jvm.token not in str(process.cmdline()) + str(process.environ())


def test_the_token_opens_it(jvm):
    assert b"java_home" in answer(jvm, f"A\n{jvm.token}\n".encode() + INFO)


@pytest.mark.parametrize("opening", [b"", b"A\n\n", b"A\n" + b"0" * 64 + b"\n", b"A\n" + b"0" * 10_000, b"hello\n"])
def test_a_client_without_the_token_gets_nothing(jvm, wind, opening):
    assert b"java_home" not in answer(jvm, opening + INFO)
    assert wind.modes()[0] == 13
    assert engine._ENGINE._jvm is jvm


def test_the_token_stays_out_of_the_applications_log(jvm, caplog):
    with caplog.at_level(logging.DEBUG), caplog.at_level(logging.DEBUG, "py4j"):
        connection = Connection(jvm.port, jvm.token)
        reply = connection.call({"op": "info", "version": bwbwg.__version__}, print)
        connection.close()
    assert "java_home" in reply
    assert jvm.token not in caplog.text


def test_a_wrong_token_is_a_connection_error(jvm):
    with pytest.raises(ConnectionError):
        Connection(jvm.port, "0" * 64)


def test_py4js_own_commands_are_not_served_even_with_the_token(jvm, wind):
    """An ordinary Py4J client asks for the JVM's version, and then asks the server to stop."""
    client = JavaGateway(gateway_parameters=GatewayParameters("127.0.0.1", jvm.port, auth_token=jvm.token))
    with pytest.raises((Py4JError, TypeError)):
        client.jvm.java.lang.System.getProperty("java.version")
    client.shutdown()
    assert b"java_home" in answer(jvm, f"A\n{jvm.token}\n".encode() + INFO)
