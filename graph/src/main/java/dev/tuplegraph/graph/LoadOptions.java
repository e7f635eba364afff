package dev.tuplegraph.graph;

import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.schema.Schema;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Settings for a bulk load. Immutable: each {@code with} method returns a changed copy. */
public final class LoadOptions {
  private static final LoadOptions DEFAULTS = new LoadOptions(null, null, null, false);

  private final @Nullable Consumer<Rejection> rejects;
  private final @Nullable Schema schema;
  private final @Nullable Path temporaryFolder;
  private final boolean splitting;

  private LoadOptions(
      @Nullable Consumer<Rejection> rejects,
      @Nullable Schema schema,
      @Nullable Path temporaryFolder,
      boolean splitting) {
    this.rejects = rejects;
    this.schema = schema;
    this.temporaryFolder = temporaryFolder;
    this.splitting = splitting;
  }

  /** A load that stores everything or, at the first bad item, nothing. */
  public static LoadOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Leaves bad items out and stores the rest. {@code rejects} receives each bad item once, in the
   * order they were given and before anything is stored, so it can end the load by throwing.
   */
  public LoadOptions withRejects(Consumer<Rejection> rejects) {
    Require.notNull(rejects, "rejects");
    return new LoadOptions(rejects, schema, temporaryFolder, splitting);
  }

  /**
   * Applies a schema, by the rules of opening, in the same commit as the data. An addition that
   * must go through stored data, such as an index on an existing table, is applied beforehand and
   * stays even if the load fails.
   */
  public LoadOptions withSchema(Schema schema) {
    Require.notNull(schema, "schema");
    return new LoadOptions(rejects, schema, temporaryFolder, splitting);
  }

  /**
   * Sets where data that does not fit in memory is sorted. The default is {@code java.io.tmpdir}.
   */
  public LoadOptions withTemporaryFolder(Path folder) {
    Require.notNull(folder, "folder");
    return new LoadOptions(rejects, schema, folder, splitting);
  }

  /**
   * Lets a load on a cluster take several transactions. It is then not all or nothing, and nobody
   * else may write until it ends. An embedded store loads any amount in one commit and ignores
   * this.
   */
  public LoadOptions withSplitting(boolean splitting) {
    return new LoadOptions(rejects, schema, temporaryFolder, splitting);
  }

  public Optional<Consumer<Rejection>> rejects() {
    return Optional.ofNullable(rejects);
  }

  public Optional<Schema> schema() {
    return Optional.ofNullable(schema);
  }

  public Path temporaryFolder() {
    return temporaryFolder != null
        ? temporaryFolder
        : Path.of(System.getProperty("java.io.tmpdir"));
  }

  public boolean splitting() {
    return splitting;
  }
}
