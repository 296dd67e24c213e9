package org.simtestbed.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.text.Names;
import org.simtestbed.math.Vectors;

/** All that is known of a problem without simulating it. Immutable: each {@code with} method returns a changed copy. */
public final class Definition {
    /** The most stochastic constraints that a problem may have. */
    public static final int MOST_CONSTRAINTS = Limits.MOST_CONSTRAINTS;

    private final Sense sense;
    private final Domain domain;
    private double[] start;
    private long budget = 1000;
    private int sources = 1;
    private List<String> constraints = List.of();
    private List<String> exactConstraints = List.of();
    private List<String> responses = List.of();
    private boolean gradients;
    private boolean fractions;
    private boolean nonFinite;
    private double @Nullable [] optimalSolution;
    private OptionalDouble optimalValue = OptionalDouble.empty();

    private Definition(Sense sense, Domain domain, double[] start) {
        this.sense = sense;
        this.domain = domain;
        this.start = start;
    }

    /** Starts the definition of a minimization with one random source, a budget of 1,000 and a central start. */
    public static Definition minimize(Domain domain) {
        return new Definition(Sense.MINIMIZE, domain, centre(domain));
    }

    /** Starts the definition of a maximization with one random source, a budget of 1,000 and a central start. */
    public static Definition maximize(Domain domain) {
        return new Definition(Sense.MAXIMIZE, domain, centre(domain));
    }

    /**
     * Sets the initial solution. That it lies in the domain is checked when the problem joins an experiment, since a
     * user who changes the domain through factors may give another start too.
     */
    public Definition startingAt(double... x) {
        return changed(copy -> copy.start = x.clone());
    }

    /** Sets the number of replications that a solver may take. */
    public Definition withBudget(long replications) {
        if (replications < 1) {
            throw InputException.about("budget", "must be at least 1, but is " + replications);
        }
        return changed(copy -> copy.budget = replications);
    }

    /** Sets the number of separate random sources that a replication reads. */
    public Definition withSources(int count) {
        if (count < 1) {
            throw new InputException("a problem needs at least one random source");
        }
        Limits.require("the problem", count, "random source", Limits.MOST_SOURCES);
        return changed(copy -> copy.sources = count);
    }

    /** Names the stochastic constraints. Each is met when its expectation is at most 0. */
    public Definition withConstraints(List<String> names) {
        Limits.require("the problem", names.size(), "constraint", Limits.MOST_CONSTRAINTS);
        return changed(copy -> copy.constraints = List.copyOf(names));
    }

    /**
     * Declares that some of the constraints named so far have no noise. Otherwise equal replications may hide a rare
     * event, and it takes many of them to show that a constraint near its border is met.
     */
    public Definition withExactConstraints(List<String> names) {
        names.stream().filter(name -> !constraints.contains(name)).findFirst().ifPresent(name -> {
            throw Names.unknown("constraint", name, constraints).under(List.of("exact_constraints"));
        });
        return changed(copy -> copy.exactConstraints = List.copyOf(names));
    }

    /** Names the further outputs of the model; a vector takes one name for each component. */
    public Definition withResponses(List<String> names) {
        Limits.require("the problem", names.size(), "response", Limits.MOST_RESPONSES);
        return changed(copy -> copy.responses = List.copyOf(names));
    }

    /** Declares that replications estimate gradients. */
    public Definition withGradients() {
        return changed(copy -> copy.gradients = true);
    }

    /** Declares that the model takes fractions in its integer variables, and that its random solutions may have them. */
    public Definition withFractionsAllowed() {
        return changed(copy -> copy.fractions = true);
    }

    /** Declares that an objective or a constraint may be NaN or infinite in the domain. Otherwise that fails the run. */
    public Definition withNonFiniteAllowed() {
        return changed(copy -> copy.nonFinite = true);
    }

    /** Declares a known optimal solution. Its value is estimated unless {@link #withOptimalValue} gives it. */
    public Definition withOptimalSolution(double... x) {
        return changed(copy -> copy.optimalSolution = x.clone());
    }

    /** Declares the known optimal value. */
    public Definition withOptimalValue(double value) {
        return changed(copy -> copy.optimalValue = OptionalDouble.of(value));
    }

    /** Returns the names {@code prefix_1} to {@code prefix_count}, for constraints or responses that form a vector. */
    public static List<String> numbered(String prefix, int count) {
        Limits.require("the output " + prefix, count, "component", Limits.MOST_RESPONSES);
        return IntStream.rangeClosed(1, count).mapToObj(i -> prefix + "_" + i).toList();
    }

    /** Returns whether the objective is minimized or maximized. */
    public Sense sense() {
        return sense;
    }

    /** Returns where solutions lie. */
    public Domain domain() {
        return domain;
    }

    /** Returns a copy of the initial solution. */
    public double[] initialSolution() {
        return start.clone();
    }

    /** Returns the number of replications that a solver may take. */
    public long budget() {
        return budget;
    }

    /** Returns the number of random sources. */
    public int sources() {
        return sources;
    }

    /** Returns the names of the stochastic constraints. */
    public List<String> constraints() {
        return constraints;
    }

    /** Returns the names of the constraints that are declared to have no noise. */
    public List<String> exactConstraints() {
        return Lists.filter(constraints, exactConstraints::contains);
    }

    /** Returns the hardest class of constraint that the problem has. */
    public Constraints constraintClass() {
        return constraints.isEmpty() ? domain.constraints() : Constraints.STOCHASTIC;
    }

    /** Returns the names of the model's further outputs. */
    public List<String> responses() {
        return responses;
    }

    /** Says whether replications estimate gradients. */
    public boolean hasGradients() {
        return gradients;
    }

    /** Says whether the model takes fractions in its integer variables. */
    public boolean allowsFractions() {
        return fractions;
    }

    /** Says whether an objective or a constraint may be NaN or infinite in the domain. */
    public boolean allowsNonFinite() {
        return nonFinite;
    }

    /** Returns a copy of the optimal solution, if it is known. */
    public Optional<double[]> optimalSolution() {
        return Optional.ofNullable(optimalSolution).map(double[]::clone);
    }

    /** Returns the optimal value, if it is known. */
    public OptionalDouble optimalValue() {
        return optimalValue;
    }

    private Definition changed(Consumer<Definition> change) {
        Definition copy = new Definition(sense, domain, start);
        copy.budget = budget;
        copy.sources = sources;
        copy.constraints = constraints;
        copy.exactConstraints = exactConstraints;
        copy.responses = responses;
        copy.gradients = gradients;
        copy.fractions = fractions;
        copy.nonFinite = nonFinite;
        copy.optimalSolution = optimalSolution;
        copy.optimalValue = optimalValue;
        change.accept(copy);
        return copy;
    }

    private static double[] centre(Domain domain) {
        double[] middle = Vectors.of(domain.dimension(), i -> domain.lower(i) / 2 + domain.upper(i) / 2);
        Arrays.setAll(middle, i -> domain.isInteger(i) ? Math.floor(middle[i]) : middle[i]);
        double[] clipped = domain.clip(Vectors.finitePart(middle));
        return domain.isLinear() ? domain.project(clipped).orElse(clipped) : clipped;
    }
}
