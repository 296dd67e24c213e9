package org.simtestbed.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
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
    void ourLicenceIsMitAndCreditsSimOpt() {
        assertThat(root.resolve("LICENSE"))
                .content(UTF_8)
                .startsWith("MIT License")
                .contains("The SimTestbed contributors", "Permission is hereby granted", "SimOpt");
        assertThat(root.resolve("CITATION.cff")).content(UTF_8).contains("license: MIT", "version: " + version());
    }

    private static String version() {
        return root.getFileName().toString().replace("simtestbed-", "");
    }

    @Test
    void jMustacheAndJFreeChartHaveTheirCopyrightLines() {
        assertThat(root.resolve("licenses/BSD.txt"))
                .content(UTF_8)
                .startsWith("JMustache")
                .containsPattern("(?m)^Copyright .*\\d{4}")
                .contains("Michael Bayne", "Redistribution and use");
        assertThat(root.resolve("licenses/JFreeChart.txt"))
                .content(UTF_8)
                .contains("Copyright 2000-present, by David Gilbert", "LGPL-2.1.txt", "org/jfree");
        assertThat(root.resolve("licenses/LGPL-2.1.txt"))
                .content(UTF_8)
                .contains("GNU LESSER GENERAL PUBLIC LICENSE", "END OF TERMS AND CONDITIONS");
    }

    @Test
    void theJarForSparkCarriesTheLicencesItself() throws IOException {
        try (FileSystem jar = FileSystems.newFileSystem(root.resolve("testbed-spark.jar"))) {
            assertThat(jar.getPath("META-INF/LICENSE"))
                    .content(UTF_8)
                    .startsWith(Files.readString(root.resolve("LICENSE")));
            for (String name : List.of("JFreeChart.txt", "LGPL-2.1.txt", "BSD.txt", "Apache-2.0.txt")) {
                assertThat(jar.getPath("META-INF/licenses", name))
                        .hasSameBinaryContentAs(root.resolve("licenses/" + name));
            }
            assertThat(jar.getPath("org/jfree/chart/JFreeChart.class"))
                    .as("where the notice says that JFreeChart can be replaced")
                    .isRegularFile();
        }
    }

    @Test
    void theManualNeedsNothingOutsideTheArchive() throws IOException {
        assertThat(MarkdownLinks.pages(root)).contains(root.resolve("docs/guides/tutorial.md"));
        assertThat(MarkdownLinks.broken(root)).isEmpty();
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
            assertThat(jar.getPath("META-INF/services/org.simtestbed.internal.cluster.Cluster"))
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
