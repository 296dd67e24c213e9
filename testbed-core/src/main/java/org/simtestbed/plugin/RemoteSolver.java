package org.simtestbed.plugin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.stream.IntStream;
import org.simtestbed.factor.Configurable;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.text.Names;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Variables;
import org.simtestbed.solver.Scope;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Task;

/** A solver in another process. */
final class RemoteSolver extends Remote implements Solver {
    private final Scope scope;
    private final boolean commonRandomNumbers;
    private final boolean usesGradients;
    private final boolean mayObject;

    RemoteSolver(Origin origin, Record factors) {
        super(origin, factors);
        scope = new Scope(
                defined().constant("variables", Variables.MIXED),
                defined().constant("constraints", Constraints.STOCHASTIC));
        commonRandomNumbers = defined().flag("common_random_numbers", true);
        usesGradients = defined().flag("gradients", true);
        mayObject = defined().flag("objection", false);
    }

    @Override
    public Optional<Configurable> withFactors(Record changed) {
        return Optional.of(new RemoteSolver(origin(), changed));
    }

    @Override
    public Scope scope() {
        return scope;
    }

    @Override
    public boolean commonRandomNumbers() {
        return commonRandomNumbers;
    }

    @Override
    public boolean usesGradients() {
        return usesGradients;
    }

    @Override
    public Optional<String> objection(Task task) {
        if (!mayObject) {
            return Optional.empty();
        }
        Message reply = ask(describe("objection", task), "objection");
        return reply.has("reason") ? Optional.of(reply.text("reason")) : Optional.empty();
    }

    @Override
    public void solve(Search search) {
        ObjectNode request = describe("solve", search).put("common_random_numbers", search.commonRandomNumbers());
        request.set("state", Message.state(search.random()));
        Optional<Error> ending = origin().children()
                .use(child -> new RemoteSearch(search, child, usesGradients() && search.hasGradients()).serve(request));
        if (ending.isPresent()) {
            throw ending.get();
        }
    }

    private ObjectNode describe(String type, Task task) {
        Domain domain = task.domain();
        ObjectNode request = request(type)
                .put("sense", Names.of(task.sense()))
                .put("budget", task.budget())
                .put("constraints", task.constraintCount())
                .put("gradients", task.hasGradients());
        request.set("lower", Message.array(task.dimension(), domain::lower));
        request.set("upper", Message.array(task.dimension(), domain::upper));
        request.set(
                "integers",
                Json.value(IntStream.range(0, task.dimension())
                        .filter(domain::isInteger)
                        .boxed()
                        .toList()));
        request.set("rules", Json.value(domain.deterministicConstraints()));
        return request.set("start", Message.array(task.initialSolution()));
    }
}
