package dev.tuplegraph.schema;

import dev.tuplegraph.core.internal.check.Require;
import dev.tuplegraph.schema.internal.draft.RoleDraft;
import java.util.List;
import java.util.function.Consumer;

/** Declares who plays one role, and how often. Not thread-safe. */
public final class RoleBuilder {
  private final RoleDraft role;

  RoleBuilder(RoleDraft role) {
    this.role = role;
  }

  static RoleDraft declare(String name, Consumer<RoleBuilder> definition) {
    RoleDraft role = new RoleDraft(name);
    definition.accept(new RoleBuilder(role));
    return role;
  }

  /** Adds tables or relations that may play the role. */
  public RoleBuilder playedBy(String... types) {
    Require.noNulls(types, "types");
    role.players.addAll(List.of(types));
    return this;
  }

  /** Lets a relation have no player in this role. */
  public RoleBuilder optional() {
    return atLeast(0);
  }

  /** Sets the fewest players that one relation has in this role. The default is 1. */
  public RoleBuilder atLeast(int players) {
    role.min = players;
    return this;
  }

  /** Sets the most players that one relation has in this role. The default is 1. */
  public RoleBuilder atMost(int players) {
    role.max = players;
    return this;
  }

  /** Lets one relation have any number of players in this role. */
  public RoleBuilder many() {
    return atMost(RoleDefinition.UNBOUNDED);
  }

  /** Sets the most relations in which one player has this role. The default is no bound. */
  public RoleBuilder atMostPerPlayer(int relations) {
    role.maxPerPlayer = relations;
    return this;
  }

  /** Sets what deleting a player does. The default is {@link OnDelete#CASCADE}. */
  public RoleBuilder onDelete(OnDelete action) {
    Require.notNull(action, "action");
    role.onDelete = action;
    return this;
  }
}
