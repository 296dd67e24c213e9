package org.simtestbed.factor;

import java.util.Optional;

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

    /**
     * Returns a copy with other factors. Only a class that holds more than its factors overrides this, to carry the
     * rest over; for any other the constructor is called.
     */
    default Optional<Configurable> withFactors(Record changed) {
        return Optional.empty();
    }

    /**
     * Returns a text that changes whenever something beside the factors changes the results, such as the contents of a
     * data file or a corrected formula. Stored runs of another revision are computed again.
     */
    default String revision() {
        return "";
    }

    /** Returns the title and description, by default the annotation on the class. */
    default Optional<About> about() {
        return Optional.ofNullable(getClass().getAnnotation(About.class));
    }

    /** Returns the id from {@link About}, or else the simple name of the class. */
    default String id() {
        Optional<About> about = about();
        if (about.isPresent()) {
            return about.get().id();
        }
        return getClass().isSynthetic() || getClass().isAnonymousClass()
                ? "custom"
                : getClass().getSimpleName();
    }
}
