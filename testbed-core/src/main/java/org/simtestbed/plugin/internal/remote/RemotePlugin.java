package org.simtestbed.plugin.internal.remote;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Configurable;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.internal.DeclaredFactors;
import org.simtestbed.factor.internal.FactorType;
import org.simtestbed.internal.CodeRevision;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.process.ProcessPool;
import org.simtestbed.internal.runtime.ProcessEnded;
import org.simtestbed.internal.text.Names;
import org.simtestbed.plugin.internal.code.LoadedFile;
import org.simtestbed.plugin.internal.code.PluginCode;

/** A problem or solver in another process, with its factors set. Every request carries them, so any process will do. */
public abstract class RemotePlugin implements Configurable, CodeRevision {
    private static final Pattern FACTOR_TYPE = Pattern.compile("(integer|number|boolean|text)((?:\\[]){0,8})");

    /** What all copies share, whatever their factors. */
    record Shared(ProcessPool<PluginProcess> processes, About about, String codeRevision) {}

    // It is only read, never compared with a compiled annotation, and its list is unmodifiable.
    @SuppressWarnings({"BadAnnotationImplementation", "ImmutableAnnotationChecker"})
    private record Description(String id, String title, String summary, String source, List<String> remarks)
            implements About {
        @Override
        public String[] notes() {
            return remarks.toArray(String[]::new);
        }

        @Override
        public Class<About> annotationType() {
            return About.class;
        }
    }

    final Shared shared;
    /** The answer to {@code define}. */
    final Message defined;

    private final Record factors;
    private final ObjectNode values = Json.object();
    private final Messages.Revision revision;

    RemotePlugin(Shared shared, Record factors) {
        this.shared = shared;
        this.factors = factors;
        for (FactorInfo factor : Factors.describe(factors)) {
            values.set(factor.name(), factor.value().map(Json::value).orElse(null));
        }
        defined = ask(request("define"), "definition");
        revision = defined.as(Messages.Revision.class);
    }

    public static LoadedFile load(Path entry, LaunchCommand launch) {
        ProcessPool<PluginProcess> processes = PluginProcess.pool(launch);
        try {
            Message message = converse(processes, PluginProcess::hello);
            Messages.Hello hello = message.as(Messages.Hello.class);
            About about = new Description(
                    PluginCode.stemOf(entry),
                    hello.title().orElse(""),
                    hello.summary().orElse(""),
                    hello.source().orElse(""),
                    hello.notes());
            Shared shared = new Shared(processes, about, launch.revision());
            DeclaredFactors factors = declaredFactors(hello.factors(), message);
            List<Configurable> defined = switch (hello.kind()) {
                case "problem" -> List.of(new RemoteProblem(shared, factors));
                case "solver" -> List.of(new RemoteSolver(shared, factors));
                case "nothing" -> List.of();
                default -> throw message.complain("kind: expected 'problem' or 'solver'");
            };
            return new LoadedFile(entry, launch.code(), defined, processes::close);
        } catch (RuntimeException e) {
            processes.close();
            throw e;
        }
    }

    @Override
    public final Record factors() {
        return factors;
    }

    @Override
    public final Optional<About> about() {
        return Optional.of(shared.about());
    }

    @Override
    public final String revision() {
        return revision.revision().orElse("");
    }

    @Override
    public final String codeRevision() {
        return shared.codeRevision();
    }

    @Override
    public final String inputs() {
        return revision.inputs().orElse("");
    }

    final ObjectNode request(String type) {
        return Message.of(type).set("factors", values);
    }

    final Message ask(ObjectNode request, String replyType) {
        return converse(shared.processes(), process -> process.ask(request).require(replyType));
    }

    /** Holds a conversation that can be repeated. If a second process ends too, no one else is to try again. */
    static <T> T converse(ProcessPool<PluginProcess> processes, Function<PluginProcess, T> conversation) {
        try {
            return processes.useOrRepeat(conversation);
        } catch (ProcessEnded e) {
            throw new PluginFailure(String.valueOf(e.getMessage()));
        }
    }

    private static DeclaredFactors declaredFactors(List<Messages.Factor> declared, Message hello) {
        DeclaredFactors factors = new DeclaredFactors(Lists.map(declared, factor -> factor(factor, hello)));
        List<String> seen = new ArrayList<>();
        for (DeclaredFactors.Entry entry : factors.entries()) {
            if (entry.name().isBlank() || seen.stream().anyMatch(name -> Names.same(name, entry.name()))) {
                throw hello.complain("each factor needs a name of its own, unlike '" + entry.name() + "'");
            }
            seen.add(entry.name());
        }
        return factors;
    }

    private static DeclaredFactors.Entry factor(Messages.Factor declared, Message hello) {
        Matcher words = FACTOR_TYPE.matcher(declared.type());
        if (!words.matches()) {
            throw hello.complain(
                    "a factor's type is integer, number, boolean or text, with [] for each level of lists");
        }
        Class<?> type = switch (words.group(1)) {
            case "integer" -> long.class;
            case "number" -> double.class;
            case "boolean" -> boolean.class;
            default -> String.class;
        };
        for (int level = 0; level < words.group(2).length() / 2; level++) {
            type = type.arrayType();
        }
        if (!declared.choices().isEmpty() && !words.group(1).equals("text")) {
            throw hello.complain("only a factor of the type text has choices");
        }
        double infinity = Double.POSITIVE_INFINITY;
        FactorType.Range range = new FactorType.Range(
                declared.min().orElse(-infinity),
                declared.max().orElse(infinity),
                declared.above().orElse(-infinity),
                declared.below().orElse(infinity));
        boolean optional =
                declared.optional().orElse(false) || declared.defaultValue().isEmpty();
        return new DeclaredFactors.Entry(
                declared.name(),
                declared.doc().orElse(""),
                new FactorType(type, optional, range, declared.choices()),
                declared.defaultValue().orElse(""));
    }
}
