package org.simtestbed.study.internal.replications;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.Table;
import org.simtestbed.internal.text.Names;
import org.simtestbed.problem.Sense;
import org.simtestbed.study.internal.Tables;

/**
 * The file {@code replications.csv} of {@code farm}. Its columns do not show which responses are constraints, nor
 * whether the objective is minimized; {@code farm.json} beside it does.
 */
public record FarmTable(List<Column> responses, JsonNode record) {
    private static final String OBJECTIVE = "objective";

    /** Recognizes the table by its columns: the point, its factors, the replication, the objective and the rest. */
    public static Optional<FarmTable> of(Table table, Optional<Path> file) {
        List<String> names = Tables.names(table.columns());
        int objective = names.indexOf(OBJECTIVE);
        if (objective < 2
                || !names.get(0).equals("point")
                || !names.get(objective - 1).equals("replication")) {
            return Optional.empty();
        }
        return Optional.of(new FarmTable(
                table.columns().subList(objective + 1, names.size()),
                file.map(path -> read(path.resolveSibling("farm.json"))).orElse(Json.object())));
    }

    /**
     * Fills in what the user has left open: the points are the systems, and the constraints are the problem's own and
     * the responses with a threshold.
     */
    public SystemsReader.Choice completed(SystemsReader.Choice typed, List<Column> bounded, Consumer<String> notes) {
        return new SystemsReader.Choice(
                typed.system().isEmpty() ? List.of("point") : typed.system(),
                typed.objective(),
                typed.constraints().or(() -> Optional.of(constraints(typed.objective(), bounded, notes))),
                typed.pool());
    }

    /** Says whether the problem maximizes this objective. */
    public boolean maximizes(String objective, Consumer<String> notes) {
        if (!Names.same(objective, OBJECTIVE)) {
            return false;
        }
        boolean greatest = record.path("sense").asText().equals(Names.of(Sense.MAXIMIZE));
        if (greatest) {
            notes.accept("farm.json says that the objective is maximized");
        } else if (!record.has("sense")) {
            notes.accept(
                    "no farm.json gives the problem's sense, so the objective is minimized; --maximize turns that");
        }
        return greatest;
    }

    /**
     * Fills in the constraints, as for systems, unless the user has named them.
     *
     * @throws InputException if there are none
     */
    public ConstraintTable.Choice completed(
            ConstraintTable.Choice typed, List<Column> bounded, Consumer<String> notes) {
        List<String> constraints = typed.columns().isEmpty() ? constraints(OBJECTIVE, bounded, notes) : typed.columns();
        if (constraints.isEmpty()) {
            throw new InputException("no response is known to be a constraint; give one a limit with --threshold");
        }
        return new ConstraintTable.Choice(constraints, typed.by(), typed.pool());
    }

    private List<String> constraints(String objective, List<Column> bounded, Consumer<String> notes) {
        List<String> own =
                record.path("constraints").valueStream().map(JsonNode::asText).toList();
        List<Column> others = Lists.filter(
                responses,
                column -> !column.isCalled(objective) && !bounded.contains(column) && !own.contains(column.name()));
        if (!record.has("constraints") && !others.isEmpty()) {
            notes.accept("no farm.json gives the problem's constraints, so "
                    + Columns.list(Tables.names(others))
                    + " went unused; --columns chooses the constraints");
        }
        Stream<Column> stated =
                responses.stream().filter(column -> own.contains(column.name()) && !column.isCalled(objective));
        return Stream.concat(stated, bounded.stream())
                .distinct()
                .map(Column::name)
                .toList();
    }

    private static JsonNode read(Path file) {
        try {
            return Files.isRegularFile(file) ? Json.MAPPER.readTree(file.toFile()) : Json.object();
        } catch (IOException e) {
            throw new InputException(file + " cannot be read as JSON; mend or remove it", e);
        }
    }
}
