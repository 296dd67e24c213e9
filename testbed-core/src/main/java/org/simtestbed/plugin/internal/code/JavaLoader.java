package org.simtestbed.plugin.internal.code;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.factor.Configurable;
import org.simtestbed.factor.Factors;
import org.simtestbed.internal.CodeRevision;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.runtime.Failures;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Solver;

/** Loads plug-ins that run in this JVM. Their class loaders carry the revision, so the objects need no wrapper. */
public final class JavaLoader {
    private JavaLoader() {}

    private static final class CompiledLoader extends ClassLoader implements CodeRevision {
        private final Compilation compilation;
        private final String revision;

        CompiledLoader(Compilation compilation) {
            super(Problem.class.getClassLoader());
            this.compilation = compilation;
            revision = compilation.code().revision();
        }

        // Its own classes come first, since a copy of a built-in may have kept their names.
        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            return compilation.classes().containsKey(name) ? ownClass(name) : super.loadClass(name, resolve);
        }

        synchronized Class<?> ownClass(String name) {
            byte[] bytes = Objects.requireNonNull(compilation.classes().get(name));
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
        }

        // A fingerprint reads the classes, to see which built-ins they use.
        @Override
        public @Nullable InputStream getResourceAsStream(String name) {
            String type = name.replaceFirst("\\.class$", "").replace('/', '.');
            byte[] bytes = name.endsWith(".class") ? compilation.classes().get(type) : null;
            return bytes == null ? super.getResourceAsStream(name) : new ByteArrayInputStream(bytes);
        }

        @Override
        public String codeRevision() {
            return revision;
        }
    }

    private static final class ArchiveLoader extends URLClassLoader implements CodeRevision {
        private final String revision;

        ArchiveLoader(Path archive, PluginCode code) throws MalformedURLException {
            super(new URL[] {archive.toUri().toURL()}, Problem.class.getClassLoader());
            revision = code.revision();
        }

        @Override
        public String codeRevision() {
            return revision;
        }
    }

    /** Compiles a source file, and takes the class that has its name. */
    public static LoadedFile compile(Path source) {
        Compilation compilation = Precompiled.find(source).orElseGet(() -> Compilation.of(source));
        CompiledLoader loader = new CompiledLoader(compilation);
        List<Configurable> defined = compilation.classes().keySet().stream()
                .filter(name -> name.substring(name.lastIndexOf('.') + 1).equals(PluginCode.stemOf(source)))
                .map(loader::ownClass)
                .filter(type -> Problem.class.isAssignableFrom(type) || Solver.class.isAssignableFrom(type))
                .filter(type -> !Modifier.isAbstract(type.getModifiers()))
                .map(JavaLoader::create)
                .toList();
        return new LoadedFile(source, compilation.code(), defined, () -> {});
    }

    /** Returns the contents, by file name, that let the sources among some files be loaded without a compiler. */
    public static Map<String, byte[]> precompiled(List<LoadedFile> files) {
        Map<String, byte[]> contents = new TreeMap<>();
        for (LoadedFile file : files) {
            if (file.defined().get(0).getClass().getClassLoader() instanceof CompiledLoader loader) {
                contents.put(
                        Precompiled.nameFor(PluginCode.nameOf(file.entry())), Precompiled.bytes(loader.compilation));
                // In a folder, the sources that merely help are tried as well, and must turn out to define nothing.
                byte[] nothing = Precompiled.bytes(new Compilation(file.code(), Map.of()));
                file.code().files().keySet().stream()
                        .filter(name -> !name.contains("/"))
                        .forEach(name -> contents.putIfAbsent(Precompiled.nameFor(name), nothing));
            }
        }
        return contents;
    }

    /** Opens a jar or a folder of classes, and takes its service providers. */
    public static LoadedFile open(Path archive) {
        boolean folder = Files.isDirectory(archive);
        PluginCode code = folder
                ? PluginCode.read(
                        archive.toAbsolutePath().normalize(), PluginCode.filesUnder(archive, Integer.MAX_VALUE))
                : PluginCode.read(PluginCode.folderOf(archive), List.of(archive));
        try {
            if (!folder) {
                // A class loader would pass over a damaged jar in silence.
                new ZipFile(archive.toFile()).close();
            }
            ClassLoader loader = new ArchiveLoader(archive, code);
            List<Configurable> defined = Stream.of(Problem.class, Solver.class)
                    .<Class<?>>flatMap(
                            kind -> ServiceLoader.load(kind, loader).stream().map(ServiceLoader.Provider::type))
                    .filter(type -> loader.equals(type.getClassLoader()))
                    .map(JavaLoader::create)
                    .toList();
            return new LoadedFile(archive, code, defined, () -> {});
        } catch (IOException e) {
            throw new InputException("it is not a jar: " + FileAccess.reason(e), e);
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InputException("its classes cannot be loaded: " + e.getMessage(), e);
        }
    }

    // What every command asks is asked once here, so that a fault in it is blamed on the plug-in.
    private static Configurable create(Class<?> type) {
        try {
            Constructor<?> constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            Configurable created = (Configurable) constructor.newInstance();
            Factors.describe(created.factors());
            if (created instanceof Problem problem) {
                Objects.requireNonNull(problem.definition(), "definition() returned null");
            }
            return created;
        } catch (NoSuchMethodException e) {
            throw new InputException(type.getName() + " needs a constructor without arguments", e);
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            boolean wrapped = e instanceof InvocationTargetException || e instanceof ExceptionInInitializerError;
            Throwable cause = wrapped ? Objects.requireNonNullElse(e.getCause(), e) : e;
            throw new InputException(type.getName() + " cannot be set up: " + Failures.describe(cause), e);
        }
    }
}
