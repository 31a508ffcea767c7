package org.bwbwg.bridge.gateway;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import javax.net.ServerSocketFactory;

/**
 * A connection on which raw bytes may follow a Py4J command.
 *
 * <p>Py4J reads lines through a buffer, which would swallow what follows them. So it is handed one line at a time,
 * and {@link GatewayCommand} reads the rest from {@link #bytes()}.
 */
final class GatewaySocket extends Socket {
    /** Far beyond any command or token, and keeps a client without the token from filling the heap with one line. */
    private static final int LONGEST_LINE = 4096;

    private DataInputStream bytes;

    /** Returns the input from just after the last line that Py4J has read. */
    DataInputStream bytes() {
        return bytes;
    }

    @Override
    public InputStream getInputStream() {
        return new Lines();
    }

    private void open() throws IOException {
        setTcpNoDelay(true);
        bytes = new DataInputStream(new BufferedInputStream(super.getInputStream(), 1 << 14));
    }

    /** The input as Py4J sees it: no read goes past the end of a line. */
    private final class Lines extends InputStream {
        private int length;

        @Override
        public int read() throws IOException {
            int next = bytes.read();
            length = next == '\n' ? 0 : length + 1;
            if (length > LONGEST_LINE) {
                throw new IOException("The line is too long.");
            }
            return next;
        }

        @Override
        public int read(byte[] into, int offset, int room) throws IOException {
            int count = 0;
            int next = 0;
            while (count < room && next != '\n') {
                next = read();
                if (next < 0) {
                    return count == 0 ? -1 : count;
                }
                into[offset + count++] = (byte) next;
            }
            return count;
        }
    }

    /** Makes the server socket that accepts these connections. */
    static final class Factory extends ServerSocketFactory {
        @Override
        public ServerSocket createServerSocket() throws IOException {
            return new ServerSocket() {
                @Override
                public Socket accept() throws IOException {
                    GatewaySocket socket = new GatewaySocket();
                    implAccept(socket);
                    socket.open();
                    return socket;
                }
            };
        }

        @Override
        public ServerSocket createServerSocket(int port) throws IOException {
            return createServerSocket(port, 0);
        }

        @Override
        public ServerSocket createServerSocket(int port, int backlog) throws IOException {
            return createServerSocket(port, backlog, InetAddress.getLoopbackAddress());
        }

        @Override
        public ServerSocket createServerSocket(int port, int backlog, InetAddress address) throws IOException {
            ServerSocket server = createServerSocket();
            server.bind(new InetSocketAddress(address, port), backlog);
            return server;
        }
    }
}
