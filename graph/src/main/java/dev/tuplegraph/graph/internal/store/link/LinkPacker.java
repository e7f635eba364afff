package dev.tuplegraph.graph.internal.store.link;

import dev.tuplegraph.core.internal.engine.Change;
import dev.tuplegraph.core.internal.engine.Engine;
import dev.tuplegraph.core.internal.key.KeyWriter;
import dev.tuplegraph.core.internal.value.Values;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.cbor.CborWriter;
import dev.tuplegraph.schema.internal.layout.Layout;
import java.util.Arrays;
import java.util.List;

/**
 * Encodes many relations of one type as {@link StoredLink} does, but into writers that it uses
 * again: each result is valid until the same method is next called. A relation's own entries are
 * packed into one value, so that they are sorted as one. Not thread-safe.
 */
public final class LinkPacker {
  private static final byte[] NOTHING = new byte[0];
  private static final byte[] EDGES = Layout.prefix(Layout.EDGES);
  private static final byte[] BY_PLAYER = Layout.prefix(Layout.EDGES_BY_PLAYER);

  /** A packed value leaves out its blank stamp, and starts with its length instead. */
  private static final byte[] LENGTH = new byte[Integer.BYTES];

  private final LinkType type;
  private final RoleDef[] roles;

  /** What follows the id in each own key, in key order: nothing for the columns, then each role. */
  private final byte[][] endings;

  /** By a role's position, what follows the player in an inverse key. */
  private final byte[][] inverseParts;

  /** By position, each role's name as CBOR. */
  private final byte[][] names;

  /**
   * By position, how many players each role of the last packed relation has, and where they are.
   */
  private final int[] counts;

  private final int[] starts;
  private final int[] ends;
  private boolean tooManyPlayers;

  private final KeyWriter nodeKey;
  private final int nodePrefixLength;
  private final CborWriter packed = new CborWriter(NOTHING);
  private final KeyWriter inverseKey = new KeyWriter(BY_PLAYER);
  private final CborWriter inverseValue = new CborWriter(NOTHING);

  public LinkPacker(LinkType type) {
    this.type = type;
    nodeKey = new KeyWriter(type.rowType().keys().prefix());
    nodePrefixLength = nodeKey.size();
    roles = type.rolesInKeyOrder().toArray(RoleDef[]::new);
    endings = new byte[1 + roles.length][];
    endings[0] = NOTHING;
    inverseParts = new byte[roles.length][];
    names = new byte[roles.length][];
    counts = new int[roles.length];
    starts = new int[roles.length];
    ends = new int[roles.length];
    for (int i = 0; i < roles.length; i++) {
      names[roles[i].position()] = new CborWriter(NOTHING).text(roles[i].storedName()).toBytes();
      endings[1 + i] = type.roleKey(NOTHING, roles[i]);
      byte[] prefix = type.inversePrefix(NOTHING, roles[i]);
      inverseParts[roles[i].position()] =
          Arrays.copyOfRange(prefix, BY_PLAYER.length, prefix.length);
    }
  }

  public KeyWriter nodeKey(long id) {
    return nodeKey.truncate(nodePrefixLength).integer(id);
  }

  /** The values of {@link StoredLink#ownEntries}, for {@link #unpack}. */
  public CborWriter pack(StoredLink link) {
    packed.clear().raw(LENGTH, 0, LENGTH.length);
    if (type.hasColumns()) {
      byte[] record = type.rowType().encode(link.values(), Values.NEVER);
      packed.raw(record, Engine.STAMP_BYTES, record.length);
      endValue(0);
    }
    for (RoleDef role : roles) {
      int start = packed.size();
      packed.raw(LENGTH, 0, LENGTH.length);
      List<byte[]> players = link.players().of(role);
      if (!players.isEmpty()) {
        packed.raw(RoleEntries.HEADER, Engine.STAMP_BYTES, RoleEntries.HEADER.length);
        starts[role.position()] = packed.size();
        RoleEntries.write(packed, players);
        ends[role.position()] = packed.size();
        endValue(start);
      }
      counts[role.position()] = players.size();
    }
    tooManyPlayers = InverseEntries.areTooMany(link.players());
    return packed;
  }

  /** What the entries of the last node key and packed value take, with so much more for each. */
  public long unpackedBytes(int overhead) {
    long bytes = 0;
    int at = 0;
    for (byte[] ending : endings) {
      int length = lengthAt(packed.buffer(), at);
      at += LENGTH.length + length;
      if (length > 0) {
        bytes += EDGES.length + nodeKey.size() + ending.length;
        bytes += Engine.STAMP_BYTES + length + overhead;
      }
    }
    return bytes;
  }

  /** Adds the own entries in key order, and returns the size of their values. Thread-safe. */
  public int unpack(byte[] node, int nodeLength, byte[] values, List<Change> entries) {
    int idEnd = EDGES.length + nodeLength;
    int at = 0;
    for (byte[] ending : endings) {
      int length = lengthAt(values, at);
      at += LENGTH.length;
      if (length > 0) {
        byte[] key = Arrays.copyOf(EDGES, idEnd + ending.length);
        System.arraycopy(node, 0, key, EDGES.length, nodeLength);
        System.arraycopy(ending, 0, key, idEnd, ending.length);
        byte[] value = new byte[Engine.STAMP_BYTES + length];
        System.arraycopy(values, at, value, Engine.STAMP_BYTES, length);
        entries.add(new Change(key, value));
        at += length;
      }
    }
    return at;
  }

  public KeyWriter inverseKey(byte[] player, RoleDef role, long id) {
    return inverseKey
        .truncate(BY_PLAYER.length)
        .raw(player)
        .raw(inverseParts[role.position()])
        .integer(id);
  }

  /** As {@link InverseEntries#encode} for the last packed relation, from the bytes of its roles. */
  public CborWriter inverseValue(RoleDef own) {
    if (tooManyPlayers) {
      return inverseValue.clear().raw(Values.EMPTY, 0, Values.EMPTY.length);
    }
    int held = 0;
    for (int role = 0; role < counts.length; role++) {
      held += isHeld(role, own) ? 1 : 0;
    }
    inverseValue.clear().raw(RoleEntries.HEADER, 0, RoleEntries.HEADER.length).map(held);
    for (int role = 0; role < counts.length; role++) {
      if (isHeld(role, own)) {
        inverseValue.raw(names[role], 0, names[role].length);
        inverseValue.raw(packed.buffer(), starts[role], ends[role]);
      }
    }
    return inverseValue;
  }

  private boolean isHeld(int role, RoleDef own) {
    return counts[role] > (role == own.position() ? 1 : 0);
  }

  private void endValue(int start) {
    int length = packed.size() - start - LENGTH.length;
    byte[] bytes = packed.buffer();
    for (int i = 0; i < LENGTH.length; i++) {
      bytes[start + i] = (byte) (length >>> (Byte.SIZE * i));
    }
  }

  private static int lengthAt(byte[] bytes, int at) {
    return (bytes[at] & 0xff)
        | (bytes[at + 1] & 0xff) << 8
        | (bytes[at + 2] & 0xff) << 16
        | bytes[at + 3] << 24;
  }
}
