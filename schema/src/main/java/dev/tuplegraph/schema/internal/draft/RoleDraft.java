package dev.tuplegraph.schema.internal.draft;

import dev.tuplegraph.schema.OnDelete;
import dev.tuplegraph.schema.RoleDefinition;
import java.util.ArrayList;
import java.util.List;

/** A declared role. */
public final class RoleDraft {
  public String name;

  /** Its name in keys; empty until assigned. */
  public String storedName = "";

  public final List<String> players = new ArrayList<>();
  public int min = 1;
  public int max = 1;
  public int maxPerPlayer = RoleDefinition.UNBOUNDED;
  public OnDelete onDelete = OnDelete.CASCADE;

  public RoleDraft(String name) {
    this.name = name;
  }

  /** Whether the two allow the same numbers of players and relations. */
  public boolean sameCardinality(RoleDraft other) {
    return min == other.min && max == other.max && maxPerPlayer == other.maxPerPlayer;
  }

  /** Its cardinalities and delete rule in words. */
  public String describeRules() {
    return "(%d to %s players, %s per player, on delete %s)"
        .formatted(min, bound(max), bound(maxPerPlayer), onDelete);
  }

  private static String bound(int limit) {
    return limit == RoleDefinition.UNBOUNDED ? "many" : Integer.toString(limit);
  }

  /** An independent copy. */
  public RoleDraft copy() {
    RoleDraft copy = new RoleDraft(name);
    copy.storedName = storedName;
    copy.players.addAll(players);
    copy.min = min;
    copy.max = max;
    copy.maxPerPlayer = maxPerPlayer;
    copy.onDelete = onDelete;
    return copy;
  }
}
