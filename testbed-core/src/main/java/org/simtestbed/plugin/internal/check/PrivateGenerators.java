package org.simtestbed.plugin.internal.check;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.simtestbed.factor.Configurable;
import org.simtestbed.plugin.internal.code.PluginCode;
import org.simtestbed.plugin.internal.remote.RemotePlugin;

/** Looks for random generators in a plug-in's code, since no trial tells a constant seed from no draws. */
final class PrivateGenerators {
    private static final String QUOTED =
            "\"\"\"(?s:.*?)\"\"\"|'''(?s:.*?)'''|\"(?:\\\\.|[^\"\\\\\\n])*+\"|'(?:\\\\.|[^'\\\\\\n])*+'";
    private static final Pattern JAVA_PROSE = Pattern.compile(QUOTED + "|/\\*(?s:.*?)\\*/|//.*");
    private static final Pattern PYTHON_PROSE = Pattern.compile(QUOTED + "|#.*");
    private static final Pattern IN_JAVA = Pattern.compile(
            "(?:new\\s+[\\w.]*?\\b(?:(?:Splittable|Secure)?Random|MersenneTwister|Well\\d+\\w|JDKRandomGenerator)"
                    + "|Math\\.random|ThreadLocalRandom\\.current|RandomGenerator\\w*\\.(?:of|getDefault)|RandomStream\\.at)\\s*\\([^;]*");
    private static final Pattern IN_PYTHON = Pattern.compile(
            "\\b(?:(?:(?:System)?Random|RandomState|default_rng|seed|(?:np|numpy)\\.random\\.(?:PCG64|MT19937|Philox))\\s*\\(\\s*"
                    + "|(?:seed|rng|random_state)=\\d).*");
    private static final Pattern IN_CLASS =
            Pattern.compile("java/(?:util/(?:Splittable|concurrent/ThreadLocal)?|security/Secure)Random\\b");
    private static final Pattern FROM_STREAM = Pattern.compile("foreign(?:Seed|_seed)");

    private PrivateGenerators() {}

    /** Returns where the first one is made. */
    static Optional<String> in(Configurable checked, PluginCode source) {
        for (Map.Entry<String, byte[]> file : source.files().entrySet()) {
            boolean java = file.getKey().endsWith(".java");
            if (java || file.getKey().endsWith(".py")) {
                String code = (java ? JAVA_PROSE : PYTHON_PROSE)
                        .matcher(new String(file.getValue(), StandardCharsets.UTF_8))
                        .replaceAll(prose -> prose.group().replaceAll("[^\\n]", " "));
                Optional<String> place = (java ? IN_JAVA : IN_PYTHON)
                        .matcher(code)
                        .results()
                        .filter(use -> !FROM_STREAM.matcher(use.group()).find())
                        .map(use -> file.getKey() + ", line "
                                + code.substring(0, use.start() + 1).lines().count())
                        .findFirst();
                if (place.isPresent()) {
                    return place;
                }
            }
        }
        return checked instanceof RemotePlugin
                ? Optional.empty()
                : Arrays.stream(checked.getClass().getNestMembers())
                        .filter(PrivateGenerators::namesOne)
                        .map(type -> "in the class " + type.getName())
                        .findFirst();
    }

    // A jar has no source, but each class file lists the classes and methods that it uses.
    private static boolean namesOne(Class<?> type) {
        try (InputStream in = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            String bytes = in == null ? "" : new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
            return IN_CLASS.matcher(bytes).find() && !FROM_STREAM.matcher(bytes).find();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
