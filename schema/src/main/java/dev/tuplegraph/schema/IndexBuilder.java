package dev.tuplegraph.schema;

import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.schema.internal.draft.IndexDraft;
import java.util.List;
import java.util.function.Consumer;

/** Declares one index or unique key. Not thread-safe. */
public final class IndexBuilder {
  private final IndexDraft index = new IndexDraft();

  private IndexBuilder() {}

  static IndexDraft declare(boolean unique, Consumer<IndexBuilder> definition) {
    IndexBuilder builder = new IndexBuilder();
    builder.index.unique = unique;
    definition.accept(builder);
    return builder.index;
  }

  /** Sets the columns, or for a relation also the roles, in key order. */
  public IndexBuilder on(String... parts) {
    Require.noNulls(parts, "parts");
    index.parts = List.of(parts);
    return this;
  }

  /** Calls the index {@code <table>_by_<name>} instead of naming it after its columns. */
  public IndexBuilder named(String name) {
    Require.notNull(name, "name");
    index.label = name;
    return this;
  }

  /** Compares text without regard to case. */
  public IndexBuilder caseInsensitive() {
    index.caseInsensitive = true;
    return this;
  }

  /** For a unique key: counts two nulls as the same value. */
  public IndexBuilder nullsEqual() {
    index.nullsEqual = true;
    return this;
  }
}
