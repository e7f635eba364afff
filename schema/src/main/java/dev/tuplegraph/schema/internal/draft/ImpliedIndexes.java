package dev.tuplegraph.schema.internal.draft;

import dev.tuplegraph.schema.Generated;
import java.util.List;

/** Keeps exactly the indexes that foreign keys and uniqueness by players need. */
final class ImpliedIndexes {
  private final SchemaDraft schema;
  private final TypeDraft type;
  private final List<IndexDraft> before;

  private ImpliedIndexes(SchemaDraft schema, TypeDraft type) {
    this.schema = schema;
    this.type = type;
    this.before = type.indexes.stream().filter(index -> index.implied).toList();
  }

  /** An implied index that is still needed keeps its stored name, and so its entries. */
  static void update(SchemaDraft schema, TypeDraft type) {
    ImpliedIndexes implied = new ImpliedIndexes(schema, type);
    type.indexes.removeAll(implied.before);
    if (type instanceof TableDraft table) {
      table.foreignKeys.stream().filter(k -> k.one).forEach(k -> implied.needUnique(k.columns));
      table.foreignKeys.forEach(key -> implied.needLookup(key.columns));
    } else if (type instanceof RelationDraft relation && relation.uniqueByPlayers) {
      implied.need(relation.roleNames(), true, true);
    }
  }

  private void needUnique(List<String> columns) {
    if (!primaryKey().equals(columns)) {
      need(columns, true, false);
    }
  }

  private void needLookup(List<String> columns) {
    // Soft-deleted rows leave the unique keys, but a delete rule must still find them.
    boolean softDeletes =
        schema.lineage(type).get(0).columns.stream()
            .anyMatch(c -> c.generated == Generated.DELETED_AT);
    boolean covered =
        startsWith(primaryKey(), columns)
            || type.indexes.stream()
                .filter(i -> !i.caseInsensitive && !(i.unique && softDeletes))
                .anyMatch(i -> startsWith(i.parts, columns) && !hasArray(i));
    if (!covered) {
      need(columns, false, false);
    }
  }

  private void need(List<String> parts, boolean unique, boolean nullsEqual) {
    IndexDraft wanted = new IndexDraft();
    wanted.parts = parts;
    wanted.unique = unique;
    wanted.nullsEqual = nullsEqual;
    wanted.implied = true;
    if (type.indexes.stream().anyMatch(wanted::sameShape)) {
      return;
    }
    IndexDraft index = before.stream().filter(wanted::sameShape).findFirst().orElse(wanted);
    index.label = null;
    String name = index.name(type.name);
    if (type.indexes.stream().anyMatch(other -> other.name(type.name).equals(name))) {
      index.label = String.join("_", parts) + (unique ? "_key" : "_ref");
    }
    type.indexes.add(index);
  }

  private boolean hasArray(IndexDraft index) {
    return schema.lineage(type).stream()
        .flatMap(owner -> owner.columns.stream())
        .anyMatch(c -> index.parts.contains(c.name) && TypeFacts.isArray(c.type));
  }

  private List<String> primaryKey() {
    return ((TableDraft) schema.lineage(type).get(0)).primaryKey;
  }

  private static boolean startsWith(List<String> key, List<String> prefix) {
    return key.size() >= prefix.size() && key.subList(0, prefix.size()).equals(prefix);
  }
}
