package dev.tuplegraph.schema.internal.draft;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A declared relation. */
public final class RelationDraft extends TypeDraft {
  public final List<RoleDraft> roles = new ArrayList<>();
  public boolean symmetric;
  public boolean uniqueByPlayers;

  public RelationDraft(String name) {
    super(name);
  }

  /** The role of this name, or null. */
  public @Nullable RoleDraft findRole(String roleName) {
    return roles.stream().filter(r -> r.name.equals(roleName)).findFirst().orElse(null);
  }

  /** The role of this name, or an error that suggests the nearest. */
  public RoleDraft role(String roleName) {
    RoleDraft role = findRole(roleName);
    if (role == null) {
      throw Names.unknown(toString(), "role", roleName, roleNames());
    }
    return role;
  }

  /** The names of the roles, in order. */
  public List<String> roleNames() {
    return roles.stream().map(role -> role.name).toList();
  }

  @Override
  public RelationDraft copy() {
    RelationDraft copy = new RelationDraft(name);
    copyInto(copy);
    roles.forEach(role -> copy.roles.add(role.copy()));
    copy.symmetric = symmetric;
    copy.uniqueByPlayers = uniqueByPlayers;
    return copy;
  }

  @Override
  public String toString() {
    return "relation '" + name + "'";
  }
}
