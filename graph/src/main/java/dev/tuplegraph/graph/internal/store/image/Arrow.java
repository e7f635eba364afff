package dev.tuplegraph.graph.internal.store.image;

import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.graph.internal.store.row.StoredRow;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A role, or a foreign key to a primary key: what leads from a node, its <em>holder</em>, to
 * others, its <em>targets</em>.
 *
 * @param declared the {@link RoleDef} or the {@link ForeignKeyDef}
 * @param targets the root types that it can lead to
 * @param single whether a holder has one target at most
 */
public record Arrow(Object declared, List<TypeDef> targets, boolean single) {
  /** The arrows of a root type. A relation's are in the order of its roles. */
  public static List<Arrow> of(TypeDef root) {
    if (root instanceof RelationDef relation) {
      return relation.roles().stream().map(Arrow::of).toList();
    }
    TableDef table = (TableDef) root;
    return Stream.concat(Stream.of(table), table.subtypes().stream())
        .flatMap(type -> type.foreignKeys().stream().filter(key -> key.source().equals(type)))
        .filter(key -> key.targetIndex() == null)
        .map(key -> new Arrow(key, List.of(key.target().root()), true))
        .toList();
  }

  private static Arrow of(RoleDef role) {
    return new Arrow(
        role,
        role.players().stream().<TypeDef>map(TypeDef::root).distinct().toList(),
        role.maxPlayers() == 1);
  }

  /** The key that a foreign key leads to from a row, or null. */
  public byte @Nullable [] targetOf(StoredRow row, RowTypes types) {
    ForeignKeyDef key = (ForeignKeyDef) declared;
    return row.table().isA(key.source()) ? types.referredTo(key, row.values()) : null;
  }
}
