package org.simtestbed.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.wrapper.Wrapper;

/** A stored run goes stale with its fingerprint, so that must cover every class that the run's numbers pass through. */
class FingerprintCoverageTest {
    /** What a run uses only to bind factors, write messages and watch the time; and these tests. */
    private static final String DECIDES_NO_NUMBER =
            "org\\.simtestbed\\.(Numbers|factor\\..*|internal\\.(text|runtime)\\..*|solvers\\.ShortRuns)";

    /** Loads this program's classes anew, and notes which are loaded and which class files are read. */
    private static final class RecordingLoader extends ClassLoader {
        private final Set<String> loaded = new TreeSet<>();
        private final Set<String> read = new TreeSet<>();

        RecordingLoader() {
            super(FingerprintCoverageTest.class.getClassLoader());
        }

        @Override
        protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.startsWith("org.simtestbed.")) {
                return super.loadClass(name, resolve);
            }
            if (!loaded.add(name)) {
                return findLoadedClass(name);
            }
            try (InputStream in = super.getResourceAsStream(name.replace('.', '/') + ".class")) {
                byte[] bytes = Objects.requireNonNull(in).readAllBytes();
                return defineClass(name, bytes, 0, bytes.length);
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }

        @Override
        public @Nullable InputStream getResourceAsStream(String name) {
            InputStream in = super.getResourceAsStream(name);
            assertThat(in)
                    .as("the fingerprint names %s, which does not exist", name)
                    .isNotNull();
            read.add(name.replace(".class", "").replace('/', '.'));
            return in;
        }

        Object create(Object like) throws ReflectiveOperationException {
            return loadClass(like.getClass().getName()).getConstructor().newInstance();
        }

        void call(String type, String name, Object... arguments) throws ReflectiveOperationException {
            Method method = Stream.of(loadClass(type).getDeclaredMethods())
                    .filter(each -> each.getName().equals(name))
                    .findFirst()
                    .orElseThrow();
            method.setAccessible(true);
            method.invoke(null, arguments);
        }
    }

    @ParameterizedTest
    @MethodSource("org.simtestbed.solvers.ShortRuns#all")
    void theFingerprintReadsEveryClassThatARunLoads(String problemId, String solverId)
            throws ReflectiveOperationException {
        RecordingLoader loader = new RecordingLoader();
        Object problem = loader.create(BuiltIn.problem(problemId));
        Object solver = loader.create(BuiltIn.solver(solverId));
        // A wrapper's inner solver has a fingerprint of its own. Looking for it by id would load all the others.
        Optional<Object> inner = BuiltIn.solver(solverId) instanceof Wrapper
                ? Optional.of(loader.create(BuiltIn.solver("CMAES")))
                : Optional.empty();
        if (inner.isPresent()) {
            solver = solver.getClass()
                    .getMethod("around", loader.loadClass(Solver.class.getName()))
                    .invoke(solver, inner.get());
        }
        loader.call(ShortRuns.class.getName(), "run", problem, solver);
        List<String> used = loader.loaded.stream()
                .filter(name -> !name.matches(DECIDES_NO_NUMBER))
                .toList();

        loader.call("org.simtestbed.fingerprint.internal.Fingerprint", "of", problem);
        loader.call("org.simtestbed.fingerprint.internal.Fingerprint", "of", solver);
        if (inner.isPresent()) {
            loader.call("org.simtestbed.fingerprint.internal.Fingerprint", "of", inner.get());
        }
        assertThat(used).contains(RandomStream.class.getName()).isSubsetOf(loader.read);
        assertThat(loader.read).noneMatch(name -> name.matches(DECIDES_NO_NUMBER));
    }
}
