package dev.tuplegraph.cli.internal.load;

import static java.util.Objects.requireNonNull;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.graph.TupleGraph;
import dev.tuplegraph.schema.ConstraintViolationException;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.TableDefinition;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the node that a Gremlin id names: in the files being imported, or else in the store. */
final class GremlinNodes implements Closeable {
  private final TupleGraph db;
  private final Schema stored;
  private final NodeLabels labels = new NodeLabels(Runtime.getRuntime().maxMemory() / 6);

  /** With one label and nothing stored, no id needs looking up: the loader finds missing ones. */
  private @Nullable String onlyLabel;

  GremlinNodes(TupleGraph db) {
    this.db = db;
    this.stored = db.schema();
  }

  /** Learns the ids in the node files, which hold just these labels. */
  void learn(List<GremlinFile> files, Map<String, GremlinLabel> all) {
    if (all.size() == 1 && stored.tables().isEmpty()) {
      onlyLabel = all.keySet().iterator().next();
      return;
    }
    for (GremlinFile file : files) {
      file.forEachWhole(
          row -> {
            String id = file.header().cell(row, GremlinHeader.ID);
            if (id != null) {
              labels.putIfAbsent(id, requireNonNull(all.get(file.labels(row).get(0))).name);
            }
          });
    }
  }

  /** The label under which the files first give this id, if they do. */
  @Nullable String labelInFiles(String id) {
    return onlyLabel != null ? onlyLabel : labels.get(id);
  }

  /**
   * Returns the table of the node at one end of an edge.
   *
   * @throws InvalidInputException unless exactly one node has the id
   */
  String label(String id, String column) {
    String label = labelInFiles(id);
    if (label != null) {
      return label;
    }
    List<String> holders =
        stored.tables().stream()
            .filter(table -> holds(table, id))
            .map(TableDefinition::name)
            .toList();
    if (holders.size() != 1) {
      throw holders.isEmpty()
          ? missing(id, column)
          : new InvalidInputException(
              "column '"
                  + column
                  + "': the id '"
                  + id
                  + "' is a key in the tables "
                  + String.join(" and ", holders)
                  + ". Import these edges with --relation, which takes a column of types");
    }
    labels.putIfAbsent(id, holders.get(0));
    return holders.get(0);
  }

  /** Returns the node of this table with this id, without looking for it. */
  static NodeRef ref(TableDefinition table, String id, String column) {
    Object key = key(table, id);
    if (key == null) {
      throw missing(id, column);
    }
    return NodeRef.of(table.name(), key);
  }

  private boolean holds(TableDefinition table, String id) {
    Object key =
        table.supertype().isEmpty() && table.primaryKey().size() == 1 ? key(table, id) : null;
    try {
      return key != null && db.table(table.name()).get(key).isPresent();
    } catch (InvalidInputException | ConstraintViolationException notAKeyOfThisTable) {
      return false;
    }
  }

  /** Ids are text, so 007 does not name the node 7. */
  private static @Nullable Object key(TableDefinition table, String id) {
    boolean numeric = Number.class.isAssignableFrom(table.primaryKey().get(0).type().javaType());
    return !numeric ? id : GremlinFile.isNumber(id) ? (Object) Long.valueOf(id) : null;
  }

  private static InvalidInputException missing(String id, String column) {
    return new InvalidInputException(
        "column '" + column + "': the player is missing: no node has the id '" + id + "'");
  }

  @Override
  public void close() throws IOException {
    labels.close();
  }
}
