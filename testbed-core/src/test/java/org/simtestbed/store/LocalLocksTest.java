package org.simtestbed.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.simtestbed.InputException;
import org.simtestbed.internal.store.FolderLock;

class LocalLocksTest {
    @TempDir
    Path folder;

    @Test
    void aSoleWriterLearnsThatAnotherNodeHasTakenItsFolder() throws IOException {
        FolderLock lock = FolderLock.exclusive(folder, warning -> {});
        Files.writeString(folder.resolve(".lock"), new UUID(1, 2).toString());
        assertThatThrownBy(lock::close)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("used by another command at the same time");
    }

    @Test
    void theMarkOfAKilledWriterHindersNobody() throws IOException {
        Path file = Files.writeString(folder.resolve(".lock"), new UUID(1, 2).toString());
        FolderLock.exclusive(folder, warning -> {}).close();
        assertThat(file).isEmptyFile();
    }
}
