package org.simtestbed.plugin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Configurable;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.internal.DeclaredFactors;
import org.simtestbed.internal.CodeRevision;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.text.Names;

/** A problem or solver in another process, with its factors set. Every request carries them, so any process will do. */
abstract class Remote implements Configurable, CodeRevision {
    private static final Pattern FACTOR_TYPE = Pattern.compile("(integer|number|boolean|text)((?:\\[]){0,8})");

    /** What all copies share, whatever their factors. */
    record Origin(Children children, About about, String codeRevision) {}

    // It is only read, never compared with a compiled annotation, and its list is unmodifiable.
    @SuppressWarnings({"BadAnnotationImplementation", "ImmutableAnnotationChecker"})
    private record Told(String id, String title, String summary, String source, List<String> remarks) implements About {
        @Override
        public String[] notes() {
            return remarks.toArray(String[]::new);
        }

        @Override
        public Class<About> annotationType() {
            return About.class;
        }
    }

    private final Origin origin;
    private final Record factors;
    private final ObjectNode values = Json.object();
    private final Message defined;
    private final String revision;
    private final String inputs;

    Remote(Origin origin, Record factors) {
        this.origin = origin;
        this.factors = factors;
        Factors.describe(factors)
                .forEach(factor -> values.set(
                        factor.name(), factor.value().map(Json::value).orElse(null)));
        defined = ask(request("define"), "definition");
        revision = defined.text("revision", "");
        inputs = defined.text("inputs", "");
    }

    static Part load(Path entry, Program program) {
        Children children = new Children(program);
        try {
            Message hello = children.greeting();
            About about = new Told(
                    Code.stemOf(entry),
                    hello.text("title", ""),
                    hello.text("summary", ""),
                    hello.text("source", ""),
                    hello.texts("notes"));
            Origin origin = new Origin(children, about, program.revision());
            DeclaredFactors factors = declaredFactors(hello);
            List<Configurable> defined = switch (hello.text("kind")) {
                case "problem" -> List.of(new RemoteProblem(origin, factors));
                case "solver" -> List.of(new RemoteSolver(origin, factors));
                case "nothing" -> List.of();
                default -> throw hello.complain("kind: expected 'problem' or 'solver'");
            };
            return new Part(entry, program.code(), defined, children::close);
        } catch (RuntimeException e) {
            children.close();
            throw e;
        }
    }

    @Override
    public final Record factors() {
        return factors;
    }

    @Override
    public final Optional<About> about() {
        return Optional.of(origin.about());
    }

    @Override
    public final String revision() {
        return revision;
    }

    @Override
    public final String codeRevision() {
        return origin.codeRevision();
    }

    @Override
    public final String inputs() {
        return inputs;
    }

    final Origin origin() {
        return origin;
    }

    /** Returns the answer to {@code define}. */
    final Message defined() {
        return defined;
    }

    final ObjectNode request(String type) {
        return Message.of(type).set("factors", values);
    }

    final Message ask(ObjectNode request, String replyType) {
        return origin.children().ask(request, replyType);
    }

    private static DeclaredFactors declaredFactors(Message hello) {
        DeclaredFactors factors = new DeclaredFactors(
                hello.objects("factors").stream().map(Remote::factor).toList());
        List<String> seen = new ArrayList<>();
        for (DeclaredFactors.Entry entry : factors.entries()) {
            if (entry.name().isBlank() || seen.stream().anyMatch(name -> Names.same(name, entry.name()))) {
                throw hello.complain("each factor needs a name of its own, unlike '" + entry.name() + "'");
            }
            seen.add(entry.name());
        }
        return factors;
    }

    private static DeclaredFactors.Entry factor(Message declared) {
        Matcher words = FACTOR_TYPE.matcher(declared.text("type"));
        if (!words.matches()) {
            throw declared.complain(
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
        if (!declared.texts("choices").isEmpty() && !words.group(1).equals("text")) {
            throw declared.complain("only a factor of the type text has choices");
        }
        double infinity = Double.POSITIVE_INFINITY;
        return new DeclaredFactors.Entry(
                declared.text("name"),
                declared.text("doc", ""),
                type,
                declared.flag("optional", false) || !declared.has("default"),
                new DeclaredFactors.Range(
                        declared.bound("min", -infinity),
                        declared.bound("max", infinity),
                        declared.bound("above", -infinity),
                        declared.bound("below", infinity)),
                declared.texts("choices"),
                declared.has("default") ? declared.plain("default") : "");
    }
}
