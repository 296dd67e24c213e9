package org.simtestbed.plugin.internal.remote;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.simtestbed.factor.Configurable;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.Json;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Variables;
import org.simtestbed.solver.Scope;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Task;

/** A solver in another process. */
final class RemoteSolver extends RemotePlugin implements Solver {
    private final Messages.SolverDefinition definition;

    RemoteSolver(Shared shared, Record factors) {
        super(shared, factors);
        definition = defined.as(Messages.SolverDefinition.class);
    }

    @Override
    public Optional<Configurable> withFactors(Record changed) {
        return Optional.of(new RemoteSolver(shared, changed));
    }

    @Override
    public Scope scope() {
        return new Scope(
                definition.variables().orElse(Variables.MIXED),
                definition.constraints().orElse(Constraints.STOCHASTIC));
    }

    @Override
    public boolean commonRandomNumbers() {
        return definition.commonRandomNumbers().orElse(true);
    }

    @Override
    public boolean usesGradients() {
        return definition.gradients().orElse(true);
    }

    @Override
    public Optional<String> objection(Task task) {
        if (!definition.objection().orElse(false)) {
            return Optional.empty();
        }
        Message reply = ask(describe("objection", task), "objection");
        return reply.has("reason") ? Optional.of(reply.text("reason")) : Optional.empty();
    }

    @Override
    public void solve(Search search) {
        ObjectNode request = describe("solve", search).put("common_random_numbers", search.commonRandomNumbers());
        request.set("state", Json.exact(search.random().state()));
        boolean gradients = usesGradients() && search.hasGradients();
        Optional<Error> ending =
                shared.processes().use(process -> new RemoteSearch(search, process, gradients).serve(request));
        if (ending.isPresent()) {
            throw ending.get();
        }
    }

    private ObjectNode describe(String type, Task task) {
        Domain domain = task.domain();
        int size = task.dimension();
        Messages.Task described = new Messages.Task(
                task.sense(),
                task.budget(),
                task.constraintCount(),
                task.hasGradients(),
                Vectors.of(size, domain::lower),
                Vectors.of(size, domain::upper),
                IntStream.range(0, size).filter(domain::isInteger).boxed().toList(),
                domain.deterministicConstraints(),
                linearRules(domain),
                task.initialSolution());
        return request(type).setAll(Json.object(described));
    }

    private static List<Messages.LinearRule> linearRules(Domain domain) {
        return IntStream.range(0, domain.deterministicConstraints().size())
                .boxed()
                .flatMap(rule -> domain.linearForm(rule).stream()
                        .map(rows -> new Messages.LinearRule(rule, Lists.map(rows, Messages.LinearRow::of))))
                .toList();
    }
}
