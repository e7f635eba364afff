package dev.tuplegraph.graph.internal.store.link;

import dev.tuplegraph.core.internal.value.Kind;
import dev.tuplegraph.core.internal.value.Values;
import dev.tuplegraph.schema.internal.cbor.CborReader;
import dev.tuplegraph.schema.internal.cbor.CborWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The value of {@code ["EDGES", relation, id, role]}: an array of the players' node keys, in the
 * order they were given. A role without players has no entry.
 */
public final class RoleEntries {
  static final byte[] HEADER = Values.of(Kind.REFS, new byte[0]);

  private RoleEntries() {}

  public static byte[] encode(List<byte[]> players) {
    CborWriter out = new CborWriter(HEADER);
    write(out, players);
    return out.toBytes();
  }

  /** The players in an entry's value; none if there is no entry. */
  public static List<byte[]> decode(byte @Nullable [] value) {
    return value == null ? List.of() : read(new CborReader(value, Values.payloadOffset(value)));
  }

  static void write(CborWriter out, List<byte[]> players) {
    out.array(players.size());
    for (byte[] player : players) {
      out.bytes(player);
    }
  }

  static List<byte[]> read(CborReader in) {
    int count = in.array();
    if (count == 1) {
      return List.of(in.bytes());
    }
    byte[][] players = new byte[count][];
    for (int i = 0; i < count; i++) {
      players[i] = in.bytes();
    }
    return List.of(players);
  }
}
