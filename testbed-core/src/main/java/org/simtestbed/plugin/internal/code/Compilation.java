package org.simtestbed.plugin.internal.code;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.simtestbed.InputException;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.runtime.ClassPath;

/** A Java file compiled in memory, together with the files beside it that it uses. */
public record Compilation(PluginCode code, Map<String, byte[]> classes) {
    private static final int MOST_MESSAGES = 10;
    private static final Pattern PACKAGE_LINE = Pattern.compile("(?m)(?:^|\\*/)[ \\t]*package\\s+([^\\s;]+)\\s*;");

    private static final class Collector extends ForwardingJavaFileManager<StandardJavaFileManager> {
        private final Map<String, ByteArrayOutputStream> classes = new TreeMap<>();
        private final Set<Path> sources = new HashSet<>();
        private final String ownPackage;

        Collector(StandardJavaFileManager files, String ownPackage) {
            super(files);
            this.ownPackage = ownPackage;
        }

        // The compiler would look for a package's sources only in folders that are named after it.
        @Override
        public Iterable<JavaFileObject> list(
                Location location, String name, Set<JavaFileObject.Kind> kinds, boolean recurse) throws IOException {
            List<JavaFileObject> found = new ArrayList<>();
            super.list(location, name, kinds, recurse).forEach(found::add);
            if (location == StandardLocation.SOURCE_PATH && !name.isEmpty() && name.equals(ownPackage)) {
                for (JavaFileObject beside : super.list(location, "", Set.of(JavaFileObject.Kind.SOURCE), false)) {
                    if (packageOf(fileManager.asPath(beside)).equals(ownPackage)) {
                        found.add(beside);
                    }
                }
            }
            return found;
        }

        @Override
        public JavaFileObject getJavaFileForOutput(
                Location location, String name, JavaFileObject.Kind kind, FileObject source) {
            sources.add(fileManager.asPath(source));
            return new SimpleJavaFileObject(URI.create("memory:///" + classes.size()), kind) {
                @Override
                public OutputStream openOutputStream() {
                    return classes.computeIfAbsent(name, unused -> new ByteArrayOutputStream());
                }
            };
        }
    }

    public static Compilation of(Path source) {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new InputException("this Java has no compiler; use a JDK, or give the plug-in as a jar");
        }
        String ownPackage = packageOf(source);
        Path folder = PluginCode.folderOf(source);
        DiagnosticCollector<JavaFileObject> messages = new DiagnosticCollector<>();
        StandardJavaFileManager files = compiler.getStandardFileManager(messages, Locale.ROOT, StandardCharsets.UTF_8);
        try (Collector output = new Collector(files, ownPackage)) {
            files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of(folder));
            // A copy of a built-in has the names of classes on the class path.
            List<String> options = List.of("-proc:none", "-Xprefer:source", "-classpath", ClassPath.ofThisProgram());
            Iterable<? extends JavaFileObject> units = files.getJavaFileObjects(source);
            if (!compiler.getTask(new StringWriter(), output, messages, options, null, units)
                    .call()) {
                throw failure(source, messages);
            }
            Map<String, byte[]> classes = new TreeMap<>();
            output.classes.forEach((name, bytes) -> classes.put(name, bytes.toByteArray()));
            return new Compilation(PluginCode.read(folder, output.sources), classes);
        } catch (IOException e) {
            throw new InputException("it cannot be compiled: " + FileAccess.reason(e), e);
        }
    }

    private static String packageOf(Path source) {
        Matcher line = PACKAGE_LINE.matcher(PluginCode.text(source));
        return line.find() ? line.group(1) : "";
    }

    /** Returns the complaint that lists the compiler's errors. Its line is that of the first, unless a helper has it. */
    private static InputException failure(Path source, DiagnosticCollector<JavaFileObject> messages) {
        List<Diagnostic<? extends JavaFileObject>> errors = messages.getDiagnostics().stream()
                .filter(message -> message.getKind() == Diagnostic.Kind.ERROR)
                .limit(MOST_MESSAGES)
                .toList();
        String text =
                String.join("\n", Lists.map(errors, error -> error.toString().replaceFirst(": error: ", ": ")));
        long line = errors.stream()
                .limit(1)
                .filter(error -> error.getSource() != null
                        && error.getSource().isNameCompatible(PluginCode.stemOf(source), JavaFileObject.Kind.SOURCE))
                .mapToLong(Diagnostic::getLineNumber)
                .sum();
        return new InputException(InputException.Kind.SYNTAX, "it does not compile:\n" + text).onLine((int) line);
    }
}
