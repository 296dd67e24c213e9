package org.simtestbed.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarInputStream;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ArchiveTest {
    private static FileSystem zip;
    private static Path root;

    @BeforeAll
    static void open() throws IOException {
        Path archive = Path.of(System.getProperty("archive"));
        zip = FileSystems.newFileSystem(archive);
        root = zip.getPath(archive.getFileName().toString().replace(".zip", ""));
    }

    @AfterAll
    static void close() throws IOException {
        zip.close();
    }

    private static List<String> jars() throws IOException {
        try (Stream<Path> files = Files.list(root.resolve("lib"))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".jar"))
                    .toList();
        }
    }

    @Test
    void everyLibraryIsListedWithTheTermsOfItsLicence() throws IOException {
        Map<String, String> licences = Pattern.compile("(?m)^\\s+\\(([^)]+)\\).*\\([\\w.-]+:([\\w.-]+):([\\w.-]+) - ")
                .matcher(Files.readString(root.resolve("licenses/THIRD-PARTY.txt")))
                .results()
                .collect(Collectors.toMap(
                        entry -> entry.group(2) + "-" + entry.group(3) + ".jar", entry -> entry.group(1)));

        assertThat(jars().stream().filter(jar -> !jar.startsWith("testbed-")))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(licences.keySet());
        assertThat(licences.values()).allSatisfy(licence -> {
            assertThat(licence).doesNotMatch("A?GPL.*");
            assertThat(root.resolve("licenses/" + licence + ".txt")).isNotEmptyFile();
        });
    }

    @Test
    void theFontAndTheLibrariesBringTheirOwnNotices() {
        assertThat(root.resolve("licenses/testbed-plots/LICENSE")).content().contains("DejaVu", "Bitstream");
        assertThat(root.resolve("licenses/commons-math3/NOTICE.txt")).content().contains("Apache Commons Math");
    }

    @Test
    void theProgramFindsExactlyTheJarsBesideIt() throws IOException {
        try (JarInputStream jar = new JarInputStream(Files.newInputStream(root.resolve("testbed.jar")))) {
            assertThat(jar.getManifest()
                            .getMainAttributes()
                            .getValue("Class-Path")
                            .split(" "))
                    .containsExactlyInAnyOrderElementsOf(
                            jars().stream().map(name -> "lib/" + name).toList());
        }
    }

    @Test
    void theJarForSparkHasAllBuiltInsAndNothingThatClashesWithSpark() throws IOException {
        try (FileSystem jar = FileSystems.newFileSystem(root.resolve("testbed-spark.jar"))) {
            assertThat(jar.getPath("META-INF/services/org.simtestbed.solver.Solver"))
                    .content()
                    .contains("AstroDf");
            assertThat(jar.getPath("META-INF/services/org.simtestbed.cli.internal.Cluster"))
                    .isNotEmptyFile();
            assertThat(jar.getPath("org/apache/commons/math3")).isDirectory();
            assertThat(Stream.of("com/fasterxml", "org/yaml", "org/apache/commons/io", "org/apache/spark", "scala"))
                    .noneMatch(folder -> Files.exists(jar.getPath(folder)));
        }
    }

    @Test
    void launchersDataAndCompletionAreThere() {
        assertThat(root.resolve("testbed")).content().startsWith("#!/bin/sh\n").doesNotContain("mvn");
        assertThat(root.resolve("testbed.cmd"))
                .content()
                .startsWith("@echo off\r\n")
                .doesNotContain("mvn");
        assertThat(root.resolve("data/experiments/quickstart.yaml")).isNotEmptyFile();
        assertThat(root.resolve("data/target")).doesNotExist();
        assertThat(root.resolve("completion/testbed.sh"))
                .content()
                .contains("ZSH_VERSION", "farm", "--postreplications");
    }
}
