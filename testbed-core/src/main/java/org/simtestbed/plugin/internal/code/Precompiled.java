package org.simtestbed.plugin.internal.code;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.simtestbed.internal.io.FileAccess;

/** The classes of an unpacked Java source, in a file beside it, for a machine that may have no compiler. */
final class Precompiled {
    private Precompiled() {}

    /** Returns the name of the file that goes with a source. */
    static String nameFor(String source) {
        return "." + source + ".classes";
    }

    static byte[] bytes(Compilation compilation) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(Runtime.version().feature());
            out.writeUTF(compilation.code().revision());
            out.writeInt(compilation.code().files().size());
            for (String source : compilation.code().files().keySet()) {
                out.writeUTF(source);
            }
            out.writeInt(compilation.classes().size());
            for (Map.Entry<String, byte[]> type : compilation.classes().entrySet()) {
                out.writeUTF(type.getKey());
                out.writeInt(type.getValue().length);
                out.write(type.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Returns a source's classes, unless there are none, a newer Java made them, or the sources have changed. */
    static Optional<Compilation> find(Path source) {
        Path folder = PluginCode.folderOf(source);
        Path file = folder.resolve(nameFor(PluginCode.nameOf(source)));
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
            if (in.readInt() > Runtime.version().feature()) {
                return Optional.empty();
            }
            String revision = in.readUTF();
            List<Path> sources = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                sources.add(folder.resolve(in.readUTF()));
            }
            Map<String, byte[]> classes = new TreeMap<>();
            for (int left = in.readInt(); left > 0; left--) {
                classes.put(in.readUTF(), in.readNBytes(in.readInt()));
            }
            PluginCode code = PluginCode.read(folder, sources);
            return code.revision().equals(revision) ? Optional.of(new Compilation(code, classes)) : Optional.empty();
        } catch (IOException e) {
            throw FileAccess.cannot("read", file, e);
        }
    }
}
