package dev.tuplegraph.schema;

import dev.tuplegraph.core.TupleGraphException;
import org.jspecify.annotations.Nullable;

/** A schema that cannot be declared, opened or changed as asked, or a name that it lacks. */
public final class SchemaException extends TupleGraphException {
  private static final long serialVersionUID = 1L;

  public SchemaException(String message) {
    super(message);
  }

  public SchemaException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
