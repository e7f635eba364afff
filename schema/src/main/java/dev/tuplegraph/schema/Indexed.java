package dev.tuplegraph.schema;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Puts a record component in an index. The elements of a list are indexed one by one. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Indexed {
  /**
   * The groups that the component is in; none means an index of its own. Components of one group
   * form one index, in the order of the components.
   */
  String[] value() default {};

  /** Whether text is compared without regard to case, in each index that this annotation joins. */
  boolean caseInsensitive() default false;
}
