package org.simtestbed.factor;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Names and describes a problem or a solver for {@code list}, {@code describe} and the catalogue. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface About {
    /** What users type. Without this annotation it is the simple name of the class. */
    String id();

    /** A few words for lists. */
    String title();

    /** What it is or does, in a few sentences. */
    String summary() default "";

    /** The publication that it comes from. */
    String source() default "";

    /** Quirks, conditions and limits that bear on results, one to an entry. */
    String[] notes() default {};
}
