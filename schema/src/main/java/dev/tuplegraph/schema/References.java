package dev.tuplegraph.schema;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Makes a record component a foreign key. Composite ones are declared on the builder. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface References {
  /** The table whose primary key is referred to. */
  String value();

  /** What deleting the row referred to does. */
  OnDelete onDelete() default OnDelete.RESTRICT;

  /** See {@link ForeignKeyBuilder#belongsTo}. */
  String belongsTo() default "";

  /** See {@link ForeignKeyBuilder#hasMany}. */
  String hasMany() default "";

  /** See {@link ForeignKeyBuilder#hasOne}. */
  String hasOne() default "";
}
