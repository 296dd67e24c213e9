package org.simtestbed.internal.runtime;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** Where this program's classes are. */
public final class ClassPath {
    private ClassPath() {}

    /** Returns a class path with this library on it. Inside a cluster's worker, the JVM's own may lack it. */
    public static String ofThisProgram() {
        String path = System.getProperty("java.class.path", "");
        CodeSource own = ClassPath.class.getProtectionDomain().getCodeSource();
        try {
            if (own == null || !own.getLocation().getProtocol().equals("file")) {
                return path;
            }
            Path place = Path.of(own.getLocation().toURI());
            return isSelfContained(place) ? place.toString() : place + File.pathSeparator + path;
        } catch (URISyntaxException | IOException e) {
            return path;
        }
    }

    // The jar for Spark says so, which spares the compiler and each worker the cluster's hundreds of jars.
    private static boolean isSelfContained(Path place) throws IOException {
        if (!Files.isRegularFile(place)) {
            return false;
        }
        try (JarFile jar = new JarFile(place.toFile())) {
            Manifest manifest = jar.getManifest();
            return manifest != null && manifest.getMainAttributes().getValue("Self-Contained") != null;
        }
    }
}
