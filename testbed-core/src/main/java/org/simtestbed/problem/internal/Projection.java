package org.simtestbed.problem.internal;

import java.util.Optional;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Variables;

/** Does the work of {@link Domain#project}. */
public final class Projection {
    private Projection() {}

    /** Returns a point of the domain near a finite x. */
    public static Optional<double[]> onto(Domain domain, double[] x) {
        Polyhedron polyhedron = Polyhedron.of(domain);
        return domain.variables() == Variables.CONTINUOUS
                ? ContinuousProjection.of(polyhedron, x).filter(domain::contains)
                : IntegerProjection.of(domain, polyhedron, x);
    }
}
