package dev.tuplegraph.graph.internal.bulk.load;

import dev.tuplegraph.core.TupleGraphException;
import dev.tuplegraph.graph.internal.store.link.GivenPlayers;
import dev.tuplegraph.graph.internal.store.link.Players;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.codec.NodeKeys;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A short way past {@link GivenPlayers} for the usual relation, in which each role has one player,
 * of the first type that it accepts, and that type is no subtype.
 */
final class SolePlayers {
  private record Role(String name, String type, NodeKeys keys) {}

  private final Role[] roles;
  private final boolean applies;

  SolePlayers(RowTypes types, RelationDef def) {
    roles = def.roles().stream().map(role -> of(types, role)).toArray(Role[]::new);
    applies = def.roles().stream().allMatch(SolePlayers::takesOne);
  }

  private static Role of(RowTypes types, RoleDef role) {
    TypeDef type = role.players().get(0);
    return new Role(role.name(), type.name(), types.get(type).keys());
  }

  private static boolean takesOne(RoleDef role) {
    TypeDef type = role.players().get(0);
    return role.minPlayers() <= 1 && role.maxPlayers() >= 1 && type.equals(type.root());
  }

  /** Returns null for players of any other form, and for faulty ones. */
  @Nullable Players resolve(Map<String, ?> given) {
    if (!applies || given.size() != roles.length) {
      return null;
    }
    List<List<byte[]>> byRole = new ArrayList<>(roles.length);
    for (Role role : roles) {
      byte[] key = given.get(role.name()) instanceof NodeRef ref ? key(role, ref) : null;
      if (key == null) {
        return null;
      }
      byRole.add(List.of(key));
    }
    return new Players(byRole);
  }

  private static byte @Nullable [] key(Role role, NodeRef ref) {
    try {
      return ref.type().equals(role.type()) ? role.keys().parse(GivenPlayers.keyOf(ref)) : null;
    } catch (TupleGraphException reportedByTheLongWay) {
      return null;
    }
  }
}
