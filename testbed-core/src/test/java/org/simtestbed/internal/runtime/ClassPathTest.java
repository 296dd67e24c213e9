package org.simtestbed.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassPathTest {
    @Test
    void itHasTheLibrariesOfALoaderThatTheJvmDoesNotKnow(@TempDir Path folder) throws Exception {
        Path library = Files.createDirectory(folder.resolve("a library"));
        URL own = ClassPath.class.getProtectionDomain().getCodeSource().getLocation();
        URL[] places = {own, library.toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(places, ClassLoader.getPlatformClassLoader())) {
            String path = (String) loader.loadClass(ClassPath.class.getName())
                    .getMethod("ofThisProgram")
                    .invoke(null);
            assertThat(path.split(File.pathSeparator))
                    .contains(Path.of(own.toURI()).toString(), library.toString());
        }
    }
}
