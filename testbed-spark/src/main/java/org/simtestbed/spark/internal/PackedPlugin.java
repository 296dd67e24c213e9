package org.simtestbed.spark.internal;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.plugin.Plugin;

/** A plug-in on its way to the executors, with its path as the user gave it and its folder on the driver. */
record PackedPlugin(byte[] packed, String path, String folder) implements Serializable {
    static PackedPlugin of(Plugin plugin) {
        return new PackedPlugin(plugin.pack(), plugin.path().toString(), folderOf(plugin));
    }

    /** Rewords a message about the unpacked copy as the original would have given it. */
    String withDriverPaths(String message, Plugin copy) {
        String name = copy.path().toString();
        String rest = message.startsWith(name) ? message.substring(name.length()) : message;
        return (message.startsWith(name) ? path : "") + rest.replace(folderOf(copy), folder);
    }

    private static String folderOf(Plugin plugin) {
        Path path = plugin.path().toAbsolutePath().normalize();
        try {
            Path folder = Files.isDirectory(path) ? path : Objects.requireNonNull(path.getParent());
            return folder.toRealPath().toString();
        } catch (IOException e) {
            throw FileAccess.cannot("read", path, e);
        }
    }
}
