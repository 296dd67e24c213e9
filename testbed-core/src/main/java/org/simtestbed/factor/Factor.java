package org.simtestbed.factor;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.simtestbed.InputException;

/**
 * Marks a component of a record as a setting that users can change.
 *
 * <p>Its type is {@code int}, {@code long}, {@code double}, {@code boolean}, {@code String}, an enum, an array of one
 * of these to any depth, or an {@code Optional} of any such type. A range applies to every number in the value. Rules
 * that tie factors together belong in the record's constructor, which throws {@link InputException}. Ranges are checked
 * before anything runs, or at once if the constructor calls {@link Factors#check}. A component without this annotation
 * is a record of further factors, which join the same namespace.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Factor {
    /** The default as a user would type it, such as {@code "0.5"} or {@code "[1, 2]"}. An Optional needs none. */
    String value() default "";

    /** What the factor means. For an Optional, also what happens without it. */
    String doc();

    /** The name that users type, if it is not the component's name in snake case. */
    String name() default "";

    /** The least allowed value. */
    double min() default Double.NEGATIVE_INFINITY;

    /** The greatest allowed value. */
    double max() default Double.POSITIVE_INFINITY;

    /** What every value must exceed. */
    double above() default Double.NEGATIVE_INFINITY;

    /** What every value must stay under. */
    double below() default Double.POSITIVE_INFINITY;
}
