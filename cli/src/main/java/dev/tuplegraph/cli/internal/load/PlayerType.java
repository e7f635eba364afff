package dev.tuplegraph.cli.internal.load;

import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Schema;
import dev.tuplegraph.schema.Types;
import java.util.LinkedHashMap;
import java.util.Map;

/** A table or relation whose members can play a role, with the columns that identify one. */
record PlayerType(String name, Map<String, ColumnType<?>> key) {
  static PlayerType of(Schema schema, String name) {
    if (schema.hasRelation(name)) {
      return new PlayerType(name, Map.of("id", Types.LONG));
    }
    Map<String, ColumnType<?>> key = new LinkedHashMap<>();
    schema.table(name).primaryKey().forEach(column -> key.put(column.name(), column.type()));
    return new PlayerType(name, key);
  }
}
