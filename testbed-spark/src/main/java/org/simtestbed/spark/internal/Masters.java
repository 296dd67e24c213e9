package org.simtestbed.spark.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.simtestbed.InputException;

/** Tries a standalone cluster's masters, since Spark takes a minute to give up on them, and does not say why. */
final class Masters {
    private static final String SCHEME = "spark://";
    private static final int CONNECT_MILLIS = 10_000;

    private Masters() {}

    /** Refuses a {@code spark://} URL at which nothing listens. */
    static void requireReachable(String url) {
        if (!url.startsWith(SCHEME)) {
            return;
        }
        List<String> causes = new ArrayList<>();
        for (String master : url.substring(SCHEME.length()).split(",", -1)) {
            try (Socket socket = new Socket()) {
                URI address = URI.create(SCHEME + master);
                socket.connect(new InetSocketAddress(address.getHost(), address.getPort()), CONNECT_MILLIS);
                return;
            } catch (IllegalArgumentException e) {
                throw new InputException("Spark's master must be spark://HOST:PORT, but is '" + url + "'", e);
            } catch (IOException e) {
                causes.add(e instanceof UnknownHostException ? "unknown host" : String.valueOf(e.getMessage()));
            }
        }
        throw new InputException("cannot reach Spark's master at " + url + ": " + String.join("; ", causes));
    }
}
