package dev.tuplegraph.graph.internal.store.link;

import dev.tuplegraph.core.internal.key.KeyReader;
import dev.tuplegraph.core.internal.value.Kind;
import dev.tuplegraph.core.internal.value.Values;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.cbor.CborReader;
import dev.tuplegraph.schema.internal.cbor.CborWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The value of {@code ["EDGES_by_player", type, pk..., relation, role, id]}. Where a relation has
 * few players it is a map from each role's stored name to that role's node keys, without the
 * entry's own role if the entry's player is alone in it. Otherwise it is empty, and the players
 * must be read from the role entries. Any change of players rewrites all of a relation's inverse
 * entries.
 */
public final class InverseEntries {
  private static final int MAX_PLAYERS = 8;
  private static final int MAX_KEY_BYTES = 1024;

  private InverseEntries() {}

  /** The value that every player of {@code own} has in its inverse entry. */
  public static byte[] encode(RoleDef own, Players players) {
    if (areTooMany(players)) {
      return Values.EMPTY;
    }
    List<RoleDef> roles = own.relation().roles();
    int held = 0;
    for (RoleDef role : roles) {
      held += isHeld(role, own, players) ? 1 : 0;
    }
    CborWriter out = new CborWriter(RoleEntries.HEADER).map(held);
    for (RoleDef role : roles) {
      if (isHeld(role, own, players)) {
        RoleEntries.write(out.text(role.storedName()), players.of(role));
      }
    }
    return out.toBytes();
  }

  static boolean areTooMany(Players players) {
    return players.count() > MAX_PLAYERS || players.keyBytes() > MAX_KEY_BYTES;
  }

  private static boolean isHeld(RoleDef role, RoleDef own, Players players) {
    return players.of(role).size() > (role.equals(own) ? 1 : 0);
  }

  /** The relation's id, given the length of the key's part up to and including the role. */
  public static long id(byte[] key, int prefixLength) {
    return new KeyReader(key, prefixLength).nextLong();
  }

  /**
   * The players of one role, or null if the value does not hold players. For the entry's own role
   * these are all of them, its own player included, or none if that player is alone.
   */
  public static @Nullable List<byte[]> players(byte[] value, RoleDef wanted) {
    if (Values.kind(value) == Kind.EMPTY) {
      return null;
    }
    CborReader in = new CborReader(value, Values.payloadOffset(value));
    for (int left = in.map(); left > 0; left--) {
      boolean found = in.text().equals(wanted.storedName());
      List<byte[]> players = RoleEntries.read(in);
      if (found) {
        return players;
      }
    }
    return List.of();
  }

  /** All players of the relation that {@code player} has this entry for, or null if not held. */
  public static @Nullable Players decode(byte[] value, RoleDef own, byte[] player) {
    if (Values.kind(value) == Kind.EMPTY) {
      return null;
    }
    RelationDef relation = own.relation();
    List<List<byte[]>> byRole = Players.noneByRole(relation);
    byRole.set(own.position(), List.of(player));
    CborReader in = new CborReader(value, Values.payloadOffset(value));
    for (int left = in.map(); left > 0; left--) {
      RoleDef role = relation.roleByStoredName(in.text());
      List<byte[]> players = RoleEntries.read(in);
      if (role != null) {
        byRole.set(role.position(), players);
      }
    }
    return new Players(byRole);
  }
}
