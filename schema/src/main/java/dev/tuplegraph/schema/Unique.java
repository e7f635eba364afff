package dev.tuplegraph.schema;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Puts a record component in a unique key. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Unique {
  /**
   * The groups that the component is in; none means a key of its own. Components of one group form
   * one key, in the order of the components. The key is named after its columns, not the group.
   */
  String[] value() default {};

  /** Whether two nulls count as the same value, in each key that this annotation joins. */
  boolean nullsEqual() default false;

  /** Whether text is compared without regard to case, in each key that this annotation joins. */
  boolean caseInsensitive() default false;
}
