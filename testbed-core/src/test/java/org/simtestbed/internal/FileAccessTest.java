package org.simtestbed.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.simtestbed.internal.io.FileAccess;

class FileAccessTest {
    @TempDir
    Path folder;

    @Test
    void aFolderWithOnlyTheSystemsFilesIsEmpty() throws IOException {
        for (String name : List.of(".DS_Store", "._notes.txt", "Thumbs.db", "Desktop.ini", ".directory")) {
            Files.createFile(folder.resolve(name));
        }
        Files.createDirectory(folder.resolve("lost+found"));
        FileAccess.requireVacant(folder, Set.of());

        Files.createFile(folder.resolve(".notes"));
        assertThatThrownBy(() -> FileAccess.requireVacant(folder, Set.of())).hasMessageContaining("(.notes)");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "an open file cannot be removed")
    void aWriterWhosePartialFileVanishesWritesAgain() {
        AtomicInteger tries = new AtomicInteger();
        FileAccess.writeOrRepeat(folder.resolve("run"), out -> {
            out.write('x');
            if (tries.incrementAndGet() == 1) {
                try (Stream<Path> files = Files.list(folder)) {
                    Files.delete(files.findFirst().orElseThrow());
                }
            }
        });
        assertThat(folder.resolve("run")).hasContent("x");
    }
}
