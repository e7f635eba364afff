package dev.tuplegraph.language.internal.write;

import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.syntax.Command;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.IndexDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.draft.ColumnDraft;
import dev.tuplegraph.schema.internal.draft.IndexDraft;
import dev.tuplegraph.schema.internal.draft.Names;
import dev.tuplegraph.schema.internal.draft.SchemaDraft;
import dev.tuplegraph.schema.internal.draft.TableDraft;
import dev.tuplegraph.schema.internal.draft.TypeDraft;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The commands on indexes and constraints. */
public final class Rules {
  public static final List<String> SHOWN = List.of("name", "label", "properties", "unique");

  private Rules() {}

  /** Edits a schema, and says what it has changed. */
  public static List<String> create(SchemaDraft schema, Command.CreateRule command, boolean grows) {
    List<String> changes = new ArrayList<>();
    TypeDraft type = owner(schema, command, grows, changes);
    for (String property : command.properties()) {
      List<String> known =
          schema.lineage(type).stream()
              .flatMap(each -> each.columns.stream())
              .map(column -> column.name)
              .toList();
      if (!known.contains(property) && !grows) {
        throw Growth.unknown("The " + type, "property", property, known);
      } else if (!known.contains(property)) {
        // The column takes the type of the first value that is written to it.
        changes.add(Growth.addColumn(schema, type.name, property, Types.STRING));
      }
      if (command.rule() == Command.Rule.NOT_NULL || command.rule() == Command.Rule.KEY) {
        require(schema, type, property, changes);
      }
    }
    if (command.rule() != Command.Rule.NOT_NULL) {
      index(schema, type, command, changes);
    }
    return changes;
  }

  private static TypeDraft owner(
      SchemaDraft schema, Command.CreateRule command, boolean grows, List<String> changes) {
    TypeDraft type = schema.find(command.label());
    if (type != null) {
      return type;
    } else if (!grows) {
      throw Growth.unknown(
          "The schema",
          command.onRelationship() ? "relationship type" : "label",
          command.label(),
          schema.names(TypeDraft.class));
    } else if (command.onRelationship()) {
      throw GraphWriter.refusal(
          QueryException.Fault.UNKNOWN_NAME,
          "The schema has no relationship type '%s', and cannot tell what it joins; create one such relationship first"
              .formatted(command.label()));
    }
    TableDraft table = Growth.addTable(schema, command.label(), null);
    changes.add("added " + table);
    return table;
  }

  private static void require(
      SchemaDraft schema, TypeDraft type, String property, List<String> changes) {
    ColumnDraft column = type.findColumn(property);
    if (column != null && !column.notNull) {
      column.notNull = true;
      changes.add("made column '%s' of %s required".formatted(property, type));
    } else if (column == null
        && schema.lineage(type).stream()
            .map(each -> each.findColumn(property))
            .noneMatch(inherited -> inherited != null && inherited.notNull)) {
      throw GraphWriter.refusal(
          QueryException.Fault.UNSUPPORTED,
          "%s inherits '%s'; put the constraint on the label that declares it"
              .formatted(type, property));
    }
  }

  private static void index(
      SchemaDraft schema, TypeDraft type, Command.CreateRule command, List<String> changes) {
    IndexDraft index = new IndexDraft();
    index.parts = command.properties();
    index.label = command.name();
    index.unique = command.rule() != Command.Rule.INDEX;
    String name = command.name();
    boolean nameTaken =
        name != null
            && schema.types.stream()
                .anyMatch(
                    each -> each.indexes.stream().anyMatch(other -> isNamed(each, other, name)));
    boolean served =
        schema.lineage(type).stream()
            .anyMatch(
                each ->
                    (each instanceof TableDraft table && table.primaryKey.equals(index.parts))
                        || each.indexes.stream()
                            .anyMatch(
                                other ->
                                    other.parts.equals(index.parts)
                                        && !other.caseInsensitive
                                        && (other.unique || !index.unique)));
    if (!nameTaken && !served) {
      type.indexes.add(index);
      changes.add("added " + index + " to " + type);
    } else if (!command.ifAbsent()) {
      throw GraphWriter.refusal(
          QueryException.Fault.MEANING,
          (nameTaken
                  ? "The name '" + name + "' is taken"
                  : "The " + type + " already has a key or index on " + index.parts)
              + "; add IF NOT EXISTS to leave it at that");
    }
  }

  private static boolean isNamed(TypeDraft owner, IndexDraft index, String name) {
    return name.equals(index.label) || name.equals(index.name(owner.name));
  }

  /** Edits a schema, and says what it has changed. */
  public static List<String> drop(SchemaDraft schema, Command.DropRule command) {
    List<String> names = new ArrayList<>();
    List<Map.Entry<TypeDraft, IndexDraft>> found = new ArrayList<>();
    for (TypeDraft type : schema.types) {
      for (IndexDraft index : type.indexes) {
        if (index.unique == command.unique() && !index.implied) {
          names.add(index.name(type.name));
          if (isNamed(type, index, command.name())) {
            found.add(Map.entry(type, index));
          }
        }
      }
    }
    if (found.size() == 1) {
      found.get(0).getKey().indexes.remove(found.get(0).getValue());
      return List.of("dropped " + found.get(0).getValue() + " of " + found.get(0).getKey());
    } else if (found.isEmpty() && command.ifPresent()) {
      return List.of();
    }
    String what = command.unique() ? "unique constraint" : "index";
    throw GraphWriter.refusal(
        QueryException.Fault.UNKNOWN_NAME,
        "The schema has no one %s named '%s' that can be dropped%s"
            .formatted(what, command.name(), Names.hint(command.name(), names)));
  }

  /** A row for each index or, with {@code uniqueOnly}, for each unique key. */
  public static List<List<Object>> show(Catalog catalog, boolean uniqueOnly) {
    List<List<Object>> rows = new ArrayList<>();
    for (TypeDef type : catalog.types()) {
      for (IndexDef index : type.indexes()) {
        if (index.owner().equals(type) && (index.unique() || !uniqueOnly)) {
          rows.add(List.of(index.name(), type.name(), index.on(), index.unique()));
        }
      }
    }
    return rows;
  }
}
