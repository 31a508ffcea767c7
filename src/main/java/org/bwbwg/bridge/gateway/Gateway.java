package org.bwbwg.bridge.gateway;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/**
 * The process that serves Python: a Py4J server on a free loopback port, for clients that know its token.
 *
 * <p>The token is the first line of standard input, where no other user can read it. The process ends when standard
 * input closes, which the operating system sees to however Python ends.
 */
final class Gateway {
    /** Marks the line that gives the port, since agents and JAVA_TOOL_OPTIONS print too. */
    private static final String HANDSHAKE = "bwbwg-gateway-port=";

    private Gateway() {
    }

    public static void main(String[] arguments) throws IOException {
        new GatewayWarmUp().start();
        BufferedReader python = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII));
        String token = python.readLine();
        if (token == null || token.isBlank()) {
            System.err.println("The gateway needs a token on its standard input.");
            System.exit(2);
        }
        RestrictedServer server = new RestrictedServer(token);
        server.start();
        try {
            System.out.println("\n" + HANDSHAKE + server.getListeningPort() + ";");
            System.out.flush();
            python.transferTo(Writer.nullWriter());
        } finally {
            System.exit(0);
        }
    }
}
