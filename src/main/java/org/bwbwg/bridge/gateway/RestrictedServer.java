package org.bwbwg.bridge.gateway;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import py4j.CallbackClient;
import py4j.GatewayConnection;
import py4j.GatewayServer;
import py4j.Py4JServerConnection;
import py4j.commands.AuthCommand;

/**
 * A Py4J server on a free loopback port that knows two commands: the one that presents the token, and
 * {@link GatewayCommand}. Py4J's own commands, which call any Java method, end the connection as unknown ones do.
 */
final class RestrictedServer extends GatewayServer {
    private static final Set<String> SERVED = Set.of(AuthCommand.COMMAND_NAME, GatewayCommand.NAME);

    private final String token;

    RestrictedServer(String token) throws IOException {
        // Py4J wants a client for calls back into Python. It connects only on such a call, and nothing here makes one.
        super(null, 0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), DEFAULT_CONNECT_TIMEOUT,
                DEFAULT_READ_TIMEOUT, List.of(GatewayCommand.class), new CallbackClient(DEFAULT_PYTHON_PORT),
                new GatewaySocket.Factory());
        this.token = token;
    }

    @Override
    protected Py4JServerConnection createConnection(py4j.Gateway gateway, Socket socket) throws IOException {
        Connection connection = new Connection(gateway, socket);
        connection.startConnection();
        return connection;
    }

    /** A connection from which Py4J's general commands have been removed. */
    private final class Connection extends GatewayConnection {
        Connection(py4j.Gateway gateway, Socket socket) throws IOException {
            super(gateway, socket, token, getCustomCommands(), getListeners());
            commands.keySet().retainAll(SERVED);
        }
    }
}
