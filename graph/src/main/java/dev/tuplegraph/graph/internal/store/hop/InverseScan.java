package dev.tuplegraph.graph.internal.store.hop;

import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyReader;
import dev.tuplegraph.core.internal.key.KeyWriter;
import dev.tuplegraph.core.internal.value.Values;
import dev.tuplegraph.graph.internal.store.adjacency.ListBuilder;
import dev.tuplegraph.graph.internal.store.adjacency.ListLayout;
import dev.tuplegraph.graph.internal.store.link.InverseEntries;
import dev.tuplegraph.graph.internal.store.link.RoleEntries;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.cbor.CborWriter;
import dev.tuplegraph.schema.internal.layout.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists made of a player's inverse entries in one relation type. */
final class InverseScan implements ListLayout {
  /** Where an entry leads. */
  enum Goal {
    /** To the players of a given role. */
    ROLE,
    /** To the players of the role, of two, that the entry is not for. */
    OPPOSITE,
    /** To the other players of the entry's own role. */
    FELLOWS,
    /** To the relation itself. */
    RELATION
  }

  /** The CBOR head of a byte string whose length is added to it, and the next one up. */
  private static final int SHORT_BYTES = 0x40;

  private static final int ONE_LENGTH_BYTE = 0x58;

  private final RelationDef relation;
  private final boolean anyRole;
  private final byte[] suffix;
  private final byte[] relationPrefix;
  private final List<Side> sides;
  private final List<Stretch> stretches;

  /**
   * The entries of one role.
   *
   * @param part what follows the list's prefix in their keys, before the id
   * @param lone how a value starts that holds one player of {@code wanted} and nothing else
   */
  private record Side(RoleDef own, RoleDef wanted, byte[] part, byte[] lone) {}

  private final Goal goal;

  /** With {@code anyRole}, the entries of both roles of a two-role relation form one list. */
  InverseScan(RoleDef from, boolean anyRole, Goal goal, RoleDef to) {
    this.relation = from.relation();
    this.anyRole = anyRole;
    this.goal = goal;
    this.relationPrefix = Layout.prefix(relation.storedName());
    this.suffix =
        anyRole ? relationPrefix : KeyWriter.encode(relation.storedName(), from.storedName());
    this.sides =
        (anyRole ? relation.roles() : List.of(from)).stream().map(own -> side(own, to)).toList();
    this.stretches =
        sides.stream()
            .sorted(Comparator.comparing(Side::part, Bytes.ORDER))
            .map(this::stretch)
            .toList();
  }

  private Side side(RoleDef own, RoleDef to) {
    RoleDef wanted =
        goal == Goal.ROLE
            ? to
            : goal == Goal.FELLOWS || !anyRole ? own : relation.roles().get(1 - own.position());
    byte[] part = anyRole ? Layout.prefix(own.storedName()) : new byte[0];
    byte[] lone = new CborWriter(new byte[0]).map(1).text(wanted.storedName()).array(1).toBytes();
    return new Side(own, wanted, part, lone);
  }

  @Override
  public RelationDef holder() {
    return relation;
  }

  @Override
  public List<Stretch> stretches() {
    return stretches;
  }

  @Override
  public byte @Nullable [] entryKey(byte[] prefix, byte[] holder) {
    return anyRole ? null : Layout.indexEntry(new KeyWriter(prefix), holder, relationPrefix.length);
  }

  private Stretch stretch(Side side) {
    boolean second = side.own().position() == 1;
    if (goal == Goal.RELATION) {
      return new Stretch(side.own(), null, anyRole && second ? side.wanted() : null);
    }
    boolean skipsItself = goal == Goal.FELLOWS || (relation.symmetric() && second);
    return new Stretch(side.own(), side.wanted(), skipsItself ? side.wanted() : null);
  }

  @Override
  public byte[] prefix(byte[] node) {
    return Bytes.concat(Layout.inversePrefix(node), suffix);
  }

  @Override
  public void decode(Input in, ListBuilder out) {
    Iterator<byte @Nullable []> unheld = readUnheld(in);
    for (KeyValue entry : in.entries()) {
      Side side = sideOf(in, entry);
      long id = idOf(in, entry, side);
      // A loop of a symmetric relation has an entry in each role, but is crossed once.
      boolean skipsLoop = relation.symmetric() && side.own().position() == 1;
      byte[] value = entry.value();
      int lone = goal == Goal.RELATION || skipsLoop ? -1 : lonePlayerAt(value, side);
      if (lone >= 0) {
        out.add(in.numbers().number(Arrays.copyOfRange(value, lone, value.length)), id);
        continue;
      }
      List<byte[]> players =
          needsPlayers(side) ? InverseEntries.players(value, side.wanted()) : List.of();
      add(in, players == null ? RoleEntries.decode(unheld.next()) : players, id, skipsLoop, out);
    }
  }

  private void add(Input in, List<byte[]> players, long id, boolean skipsLoop, ListBuilder out) {
    if (goal == Goal.RELATION) {
      if (players.stream().noneMatch(player -> Arrays.equals(player, in.node()))) {
        out.add(in.numbers().number(new KeyWriter(relationPrefix).integer(id).toBytes()), id);
      }
      return;
    }
    for (byte[] player : players) {
      if (!(skipsLoop || goal == Goal.FELLOWS) || !Arrays.equals(player, in.node())) {
        out.add(in.numbers().number(player), id);
      }
    }
  }

  private boolean needsPlayers(Side side) {
    return goal != Goal.RELATION || (anyRole && side.own().position() == 1);
  }

  /** The role entries of those relations that have too many players for an inverse entry. */
  private Iterator<byte @Nullable []> readUnheld(Input in) {
    List<byte[]> keys = new ArrayList<>();
    for (KeyValue entry : in.entries()) {
      if (Values.payloadOffset(entry.value()) == entry.value().length) {
        Side side = sideOf(in, entry);
        if (needsPlayers(side)) {
          keys.add(
              Layout.role(
                  relation.storedName(), idOf(in, entry, side), side.wanted().storedName()));
        }
      }
    }
    return keys.isEmpty() ? Collections.emptyIterator() : in.data().getMany(keys).iterator();
  }

  private Side sideOf(Input in, KeyValue entry) {
    if (!anyRole) {
      return sides.get(0);
    }
    int at = in.prefix().length;
    int end = new KeyReader(entry.key(), at).skip().position();
    byte[] first = sides.get(0).part();
    return sides.get(Arrays.equals(entry.key(), at, end, first, 0, first.length) ? 0 : 1);
  }

  private static long idOf(Input in, KeyValue entry, Side side) {
    return InverseEntries.id(entry.key(), in.prefix().length + side.part().length);
  }

  /**
   * Where the one player's key starts in the value of a plain edge, which needs no parsing; or -1.
   */
  private static int lonePlayerAt(byte[] value, Side side) {
    int start = Values.payloadOffset(value);
    int head = start + side.lone().length;
    if (head + 1 >= value.length
        || !Arrays.equals(value, start, head, side.lone(), 0, side.lone().length)) {
      return -1;
    }
    int rest = value.length - head - 1;
    if (value[head] < ONE_LENGTH_BYTE) {
      return value[head] == SHORT_BYTES + rest ? head + 1 : -1;
    }
    return value[head] == ONE_LENGTH_BYTE && (value[head + 1] & 0xff) == rest - 1 ? head + 2 : -1;
  }
}
