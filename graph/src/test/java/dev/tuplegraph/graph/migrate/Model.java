package dev.tuplegraph.graph.migrate;

import dev.tuplegraph.schema.ColumnBuilder;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** A table and a relation over it, as plain collections that know nothing of the store. */
final class Model {
  /** A column of small numbers, held as text or as integers. */
  record Col(boolean text, Object byDefault, boolean notNull) {
    ColumnType<?> type() {
      return text ? Types.STRING : Types.INT;
    }

    Object value(int number) {
      return text ? (Object) Integer.toString(number) : (Object) number;
    }

    void describe(ColumnBuilder<Object> column) {
      if (byDefault != null) {
        column.defaultValue(byDefault);
      }
      if (notNull) {
        column.notNull();
      }
    }

    @SuppressWarnings("unchecked")
    ColumnType<Object> anyType() {
      return (ColumnType<Object>) type();
    }
  }

  record Index(List<String> on, boolean unique) {}

  String table = "t";
  boolean hasVia;
  final Map<String, Col> columns = new LinkedHashMap<>();
  final List<Index> indexes = new ArrayList<>();
  final TreeMap<Long, Map<String, Object>> rows = new TreeMap<>();

  /** The player of each role, by relation id. */
  final Map<Long, Map<String, Long>> links = new TreeMap<>();

  Model copy() {
    Model copy = new Model();
    copy.table = table;
    copy.hasVia = hasVia;
    copy.columns.putAll(columns);
    copy.indexes.addAll(indexes);
    rows.forEach((id, row) -> copy.rows.put(id, new HashMap<>(row)));
    links.forEach((id, players) -> copy.links.put(id, new HashMap<>(players)));
    return copy;
  }

  Schema schema() {
    return Schema.builder()
        .table(
            table,
            t -> {
              t.column("id", Types.LONG).primaryKey("id");
              columns.forEach((name, column) -> t.column(name, column.anyType(), column::describe));
              for (Index index : indexes) {
                String[] on = index.on().toArray(String[]::new);
                if (index.unique()) {
                  t.uniqueKey(on);
                } else {
                  t.index(on);
                }
              }
            })
        .edge(
            "e",
            table,
            table,
            r -> {
              if (hasVia) {
                r.role("via", role -> role.playedBy(table).optional());
              }
            })
        .build();
  }

  /** Whether the rows meet every declared constraint. */
  boolean isValid() {
    for (Index index : indexes) {
      List<List<Object>> keys =
          rows.values().stream()
              .map(row -> index.on().stream().map(row::get).toList())
              .filter(key -> key.stream().noneMatch(Objects::isNull))
              .toList();
      if (index.unique() && Set.copyOf(keys).size() < keys.size()) {
        return false;
      }
    }
    return columns.entrySet().stream()
        .noneMatch(
            c ->
                c.getValue().notNull()
                    && rows.values().stream().anyMatch(row -> row.get(c.getKey()) == null));
  }

  void replaceValues(String column, UnaryOperator<Object> change) {
    rows.values()
        .forEach(
            row -> row.put(column, row.get(column) == null ? null : change.apply(row.get(column))));
  }
}
