package org.simtestbed.internal.runtime;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.StringJoiner;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** Where this program's classes are. */
public final class ClassPath {
    private ClassPath() {}

    /**
     * Returns a class path with this library and all that it needs. The JVM's own may lack them, as it does in a cluster's
     * worker or under {@code mvn exec:java}.
     */
    public static String ofThisProgram() {
        String path = System.getProperty("java.class.path", "");
        CodeSource own = ClassPath.class.getProtectionDomain().getCodeSource();
        try {
            if (own == null || !own.getLocation().getProtocol().equals("file")) {
                return path;
            }
            Path place = Path.of(own.getLocation().toURI());
            if (isSelfContained(place)) {
                return place.toString();
            }
            StringJoiner places = new StringJoiner(File.pathSeparator).add(place.toString());
            if (ClassPath.class.getClassLoader() instanceof URLClassLoader loader) {
                for (URL url : loader.getURLs()) {
                    if (url.getProtocol().equals("file")) {
                        places.add(Path.of(url.toURI()).toString());
                    }
                }
            }
            return places.add(path).toString();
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
