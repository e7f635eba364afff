package dev.tuplegraph.graph.internal.find;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.graph.internal.link.GivenPlayers;
import dev.tuplegraph.graph.internal.link.LinkType;
import dev.tuplegraph.graph.internal.link.Players;
import dev.tuplegraph.graph.internal.link.StoredLink;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The players that a query asks for, each in its role. */
record Binding(LinkType type, List<GivenPlayers.Named> players) {
  /**
   * The relation if it has all the players, else null. A symmetric one is turned so that they have
   * the roles that were asked for.
   */
  @Nullable StoredLink match(StoredLink link) {
    if (fits(link.players())) {
      return link;
    }
    return type.def().symmetric() && fits(link.players().swapped())
        ? link.withPlayers(link.players().swapped())
        : null;
  }

  /**
   * What every matching relation has for {@code role} in the keys of an index, or null if they
   * differ.
   */
  byte @Nullable [] indexForm(RoleDef role) {
    if (!type.def().symmetric()) {
      return only(role);
    }
    byte[] first = only(type.def().roles().get(0));
    byte[] second = only(type.def().roles().get(1));
    if (first == null || second == null) {
      return null;
    }
    return role.position() == 0 ? Bytes.min(first, second) : Bytes.max(first, second);
  }

  private byte @Nullable [] only(RoleDef role) {
    for (GivenPlayers.Named player : players) {
      if (player.role().equals(role) && role.maxPlayers() == 1) {
        return player.key();
      }
    }
    return null;
  }

  private boolean fits(Players stored) {
    for (GivenPlayers.Named player : players) {
      if (!stored.has(player.role(), player.key())) {
        return false;
      }
    }
    return true;
  }
}
