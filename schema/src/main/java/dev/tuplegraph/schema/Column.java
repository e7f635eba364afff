package dev.tuplegraph.schema;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Refines the column of a record component. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Column {
  /** The type by name, such as {@code decimal(10,2)}; by default it follows the Java type. */
  String type() default "";

  /** Whether null is refused. A primitive component always refuses it. */
  boolean notNull() default false;

  /** At most one constant default, as text: {@code "0"}, {@code "new"}, {@code "2026-01-31"}. */
  String[] defaultValue() default {};

  /** At most one way in which the store fills in the column. */
  Generated[] generated() default {};
}
