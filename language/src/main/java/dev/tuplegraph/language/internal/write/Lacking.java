package dev.tuplegraph.language.internal.write;

import dev.tuplegraph.schema.internal.draft.SchemaDraft;
import java.util.List;
import java.util.function.Function;

/**
 * Stops a run that needs more of the schema. Its writes are undone, the schema is edited in the
 * same transaction, and the statement runs again.
 */
public final class Lacking extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Function<SchemaDraft, List<String>> edit;

  Lacking(Function<SchemaDraft, List<String>> edit) {
    super(null, null, false, false);
    this.edit = edit;
  }

  /** Edits a schema, and says what it has changed. */
  public List<String> applyTo(SchemaDraft schema) {
    return edit.apply(schema);
  }
}
