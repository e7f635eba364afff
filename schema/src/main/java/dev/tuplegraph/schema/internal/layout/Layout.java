package dev.tuplegraph.schema.internal.layout;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.core.internal.key.KeyReader;
import dev.tuplegraph.core.internal.key.KeyWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * The key layout, which is part of the stored format. Every name here is a stored name, which a
 * rename does not change.
 *
 * <pre>
 * [table, pk...]                                        the row
 * [index, values..., pk...]                             nothing
 * [index, values...]                                    a unique key: the row's key
 * ["EDGES", relation, id]                               the relation's own columns
 * ["EDGES", relation, id, role]                         the players of that role
 * ["EDGES_by_player", type, pk..., relation, role, id]  the other players, where they are few
 * ["SCHEMA", ...]                                       the definitions
 * </pre>
 *
 * A <em>node key</em> identifies a player: it is a row's key, or {@code [relation, id]}. What
 * follows its first part is the {@code pk...} of the other keys.
 */
public final class Layout {
  public static final String EDGES = "EDGES";
  public static final String EDGES_BY_PLAYER = "EDGES_by_player";
  public static final String SCHEMA = "SCHEMA";

  /** The first parts that no table or index may take. */
  public static final Set<String> RESERVED = Set.of(EDGES, EDGES_BY_PLAYER, SCHEMA);

  private static final byte[] EDGES_PREFIX = prefix(EDGES);
  private static final byte[] BY_PLAYER_PREFIX = prefix(EDGES_BY_PLAYER);

  private Layout() {}

  /** What every key of a table or an index starts with, and every node key of a relation. */
  public static byte[] prefix(String storedName) {
    return new KeyWriter().string(storedName).toBytes();
  }

  /** All the keys of a table or an index. */
  public static KeyRange range(String storedName) {
    return KeyRange.prefix(prefix(storedName));
  }

  /** The name of an index that was given none. */
  public static String indexName(String owner, List<String> parts) {
    return owner + "_by_" + String.join("_", parts);
  }

  /** The stored name of a node's table or relation. */
  public static String typeOf(byte[] nodeKey) {
    return new KeyReader(nodeKey).nextString();
  }

  /**
   * Ends an index entry with the primary key of its node, whose type takes {@code typeLength}
   * bytes.
   */
  public static byte[] indexEntry(KeyWriter indexAndValues, byte[] nodeKey, int typeLength) {
    return indexAndValues.raw(nodeKey, typeLength, nodeKey.length).toBytes();
  }

  /** Reverses {@link #indexEntry}, given where the entry's values end. */
  public static byte[] indexedNode(byte[] typePrefix, byte[] entry, int valuesEnd) {
    return new KeyWriter(typePrefix).raw(entry, valuesEnd, entry.length).toBytes();
  }

  /** The node key of a relation instance: {@code [relation, id]}. Nothing is stored under it. */
  public static byte[] relationNode(String relation, long id) {
    return new KeyWriter().string(relation).integer(id).toBytes();
  }

  /** From a relation's node key to {@code ["EDGES", relation, id]}. */
  public static byte[] underEdges(byte[] nodeKey) {
    return Bytes.concat(EDGES_PREFIX, nodeKey);
  }

  /** Reverses {@link #underEdges}. */
  public static byte[] withoutEdges(byte[] key) {
    return Arrays.copyOfRange(key, EDGES_PREFIX.length, key.length);
  }

  /** {@code ["EDGES", relation]}. */
  public static byte[] relationPrefix(String relation) {
    return new KeyWriter(EDGES_PREFIX).string(relation).toBytes();
  }

  /** {@code ["EDGES", relation, id]}. */
  public static byte[] relation(String relation, long id) {
    return new KeyWriter(EDGES_PREFIX).string(relation).integer(id).toBytes();
  }

  /** {@code ["EDGES", relation, id, role]}. */
  public static byte[] role(String relation, long id, String role) {
    return new KeyWriter(EDGES_PREFIX).string(relation).integer(id).string(role).toBytes();
  }

  /** What all inverse entries of one player start with. */
  public static byte[] inversePrefix(byte[] playerKey) {
    return Bytes.concat(BY_PLAYER_PREFIX, playerKey);
  }

  /** {@code ["SCHEMA", "NODE_TYPE", type]}. */
  public static byte[] nodeType(String type) {
    return KeyWriter.encode(SCHEMA, "NODE_TYPE", type);
  }

  /** {@code ["SCHEMA", "RELATION_ROLES", relation]}. */
  public static byte[] relationRoles(String relation) {
    return KeyWriter.encode(SCHEMA, "RELATION_ROLES", relation);
  }

  /** {@code ["SCHEMA", "ROLE_PLAYERS", relation, role]}. */
  public static byte[] rolePlayers(String relation, String role) {
    return KeyWriter.encode(SCHEMA, "ROLE_PLAYERS", relation, role);
  }
}
