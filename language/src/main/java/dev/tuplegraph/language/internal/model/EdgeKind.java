package dev.tuplegraph.language.internal.model;

import dev.tuplegraph.graph.internal.store.hop.Hop;
import dev.tuplegraph.graph.internal.store.hop.HopName;
import dev.tuplegraph.graph.internal.store.hop.Hops;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.List;

/**
 * One thing in a schema that counts as a relationship type. Several may have one name.
 *
 * @param mark its place among the model's kinds, from 1
 * @param holder the relation, the junction table, or the type that has the foreign key or role
 * @param starts what it can lead from, not counting subtypes
 * @param ends what it can lead to
 */
public record EdgeKind(
    int mark,
    String name,
    Form form,
    TypeDef holder,
    HopName forward,
    List<TypeDef> starts,
    List<TypeDef> ends) {

  /** How its relationships are stored. */
  public enum Form {
    RELATION,
    JUNCTION,
    FOREIGN_KEY,
    ROLE
  }

  /** Whether each of its relationships is a stored thing of its own, and so has properties. */
  public boolean hasLinks() {
    return form == Form.RELATION || form == Form.JUNCTION;
  }

  /** Whether it leads both ways, whatever a pattern's arrow says. */
  public boolean isSymmetric() {
    return form == Form.RELATION && ((RelationDef) holder).symmetric();
  }

  public Hop hop(Catalog catalog) {
    return Hops.of(catalog).named(forward).get(0);
  }

  /** The one foreign key that it is, or the two of its junction table from start to end. */
  public List<ForeignKeyDef> keys(Catalog catalog) {
    List<HopName> names = form == Form.JUNCTION ? hop(catalog).ends() : List.of(forward);
    List<ForeignKeyDef> all = ((TableDef) holder).foreignKeys();
    return names.stream()
        .flatMap(end -> all.stream().filter(key -> key.name().equals(end.to())))
        .toList();
  }
}
