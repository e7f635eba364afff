package dev.tuplegraph.graph.internal.store.link;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.type.ValueText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Turns the players that a caller names into node keys, and checks what needs no read. */
public final class GivenPlayers {
  /** A node that must exist, be of {@code type} or a subtype, and be able to play the role. */
  public record Named(RoleDef role, TypeDef type, byte[] key) {}

  private final RowTypes types;
  private final RelationDef def;
  private final List<Named> named = new ArrayList<>(4);

  public GivenPlayers(RowTypes types, RelationDef def) {
    this.types = types;
    this.def = def;
  }

  /** Adds the players of each role in the map. */
  public GivenPlayers addAll(@Nullable Map<String, ?> players) {
    required(def, players).forEach(this::add);
    return this;
  }

  /** Adds a role's {@link NodeRef}, or its collection of them. */
  public void add(String roleName, @Nullable Object players) {
    RoleDef role = def.role(String.valueOf(roleName));
    if (players instanceof NodeRef || !(players instanceof Collection<?> several)) {
      named.add(resolve(types, role, players));
      return;
    }
    Set<ByteKey> distinct = new HashSet<>();
    for (Object player : several) {
      Named next = resolve(types, role, player);
      if (!distinct.add(new ByteKey(next.key()))) {
        throw new InvalidInputException(player + " is given twice for " + role + "; name it once");
      }
      named.add(next);
    }
  }

  public List<Named> named() {
    return named;
  }

  /** The players that were added. A role that was not mentioned has none. */
  public Players players() {
    List<List<byte[]>> byRole = Players.noneByRole(def);
    for (Named player : named) {
      int position = player.role().position();
      if (byRole.get(position).isEmpty()) {
        byRole.set(position, new ArrayList<>(1));
      }
      byRole.get(position).add(player.key());
    }
    return new Players(byRole);
  }

  /** Returns the map of a call on {@code def}, unless it is null. */
  public static <T> Map<String, T> required(RelationDef def, @Nullable Map<String, T> players) {
    if (players == null) {
      throw new InvalidInputException(
          "The players of " + def + " are null; give a map from role to NodeRef");
    }
    return players;
  }

  /** The key to parse. A lone value of a common class is quicker than a list of it. */
  public static Object keyOf(NodeRef ref) {
    List<Object> parts = ref.key();
    Object first = parts.get(0);
    return parts.size() == 1
            && (first instanceof Long || first instanceof String || first instanceof UUID)
        ? first
        : parts;
  }

  /** Resolves one player of a role. */
  private static Named resolve(RowTypes types, RoleDef role, @Nullable Object player) {
    if (!(player instanceof NodeRef ref)) {
      throw new InvalidInputException(
          "The player of %s must be a NodeRef, such as NodeRef.of(\"%s\", key), but is %s"
              .formatted(role, role.players().get(0).name(), ValueText.of(player)));
    }
    TypeDef type = types.catalog().type(ref.type());
    for (TypeDef accepted : role.players()) {
      // A reference to a supertype may turn out to name a row of an accepted subtype.
      if (type.isA(accepted) || accepted.isA(type)) {
        return new Named(role, type, types.get(type).keys().parse(keyOf(ref)));
      }
    }
    throw LinkErrors.wrongType(role, ref, type);
  }
}
