package org.simtestbed.internal;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;

/** Where this program's classes are. */
public final class ClassPath {
    private ClassPath() {}

    /** Returns a class path with this library on it. Inside a cluster's worker, the JVM's own may lack it. */
    public static String ofThisProgram() {
        String path = System.getProperty("java.class.path", "");
        CodeSource own = ClassPath.class.getProtectionDomain().getCodeSource();
        try {
            return own == null || !own.getLocation().getProtocol().equals("file")
                    ? path
                    : Path.of(own.getLocation().toURI()) + File.pathSeparator + path;
        } catch (URISyntaxException e) {
            return path;
        }
    }
}
