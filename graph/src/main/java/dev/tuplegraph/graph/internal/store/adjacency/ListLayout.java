package dev.tuplegraph.graph.internal.store.adjacency;

import dev.tuplegraph.core.internal.engine.EngineTransaction;
import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the lists of one hop lie, in the key space and in the image. Immutable. */
public interface ListLayout {
  /** What the keys of a node's list equal or start with; null if such a node has no list. */
  byte @Nullable [] prefix(byte[] node);

  /** Whether the prefix is the list's only key, so that a get can stand in for a scan. */
  default boolean isOneKey() {
    return false;
  }

  /**
   * Adds the neighbours that a page of entries names. It may read other keys only if every change
   * to those also rewrites the entry.
   */
  void decode(Input input, ListBuilder out);

  /** The root type of the relations or rows whose roles or foreign keys make the lists. */
  TypeDef holder();

  /** The stretches of each list, in order; empty if the image does not have them. */
  List<Stretch> stretches();

  /**
   * The key of a holder's entry in the list under a prefix; null if that takes more than its key to
   * say.
   */
  default byte @Nullable [] entryKey(byte[] prefix, byte[] holder) {
    return null;
  }

  /** The columns by which the holders in a list are sorted before they are by their keys. */
  default List<ColumnDef> order() {
    return List.of();
  }

  /** A page of the entries under the prefix of one node. */
  record Input(
      byte[] node,
      byte[] prefix,
      List<KeyValue> entries,
      Numbering numbers,
      EngineTransaction data) {}

  /**
   * A part of a list, told by roles or foreign keys.
   *
   * @param own the one by which holders point at the node; null if the node is itself the holder
   * @param far the one whose targets are the neighbours; null if the holders are
   * @param unless the one in which the node makes an entry drop out; null if there is none. If it
   *     is {@code far}, only the node itself drops out.
   */
  record Stretch(@Nullable Object own, @Nullable Object far, @Nullable Object unless) {}
}
