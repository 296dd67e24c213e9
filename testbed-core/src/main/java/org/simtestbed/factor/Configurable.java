package org.simtestbed.factor;

/**
 * Something with factors. A class that has some also has a public constructor that takes their record, and one without
 * arguments that takes the defaults. The shortest form is a record whose one component is {@code factors}:
 *
 * <pre>{@code
 * public record MySolver(Options factors) implements Solver {
 *     public record Options(@Factor(value = "10", min = 1, doc = "Replications per point") int sampleSize) {}
 *
 *     public MySolver() {
 *         this(Factors.defaults(Options.class));
 *     }
 * }
 * }</pre>
 */
public interface Configurable {
    /** Returns the record of {@link Factor} components that this instance works with. */
    default Record factors() {
        return new NoFactors();
    }

    /** Returns the id from {@link About}, or else the simple name of the class. */
    default String id() {
        About about = getClass().getAnnotation(About.class);
        if (about != null) {
            return about.id();
        }
        return getClass().isSynthetic() || getClass().isAnonymousClass()
                ? "custom"
                : getClass().getSimpleName();
    }
}
