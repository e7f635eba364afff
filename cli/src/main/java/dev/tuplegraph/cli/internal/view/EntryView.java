package dev.tuplegraph.cli.internal.view;

import static java.util.Objects.requireNonNull;

import dev.tuplegraph.cli.internal.json.KeyJson;
import dev.tuplegraph.core.Entry;
import dev.tuplegraph.core.Key;
import dev.tuplegraph.core.U64;
import dev.tuplegraph.core.internal.kv.ScopedKv;
import dev.tuplegraph.core.internal.store.Scope;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.Tables;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.layout.Layout;
import dev.tuplegraph.schema.internal.row.RowType;
import dev.tuplegraph.schema.internal.row.RowTypes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shows entries. Rows are stored by column id and in stored forms, so they are decoded first. */
public final class EntryView {
  private final Scope scope;
  private final Catalog catalog;

  public EntryView(Tables snapshot) {
    this.scope = ScopedKv.scopeOf(snapshot.kv());
    this.catalog = Catalog.of(snapshot.schema());
  }

  public Map<String, @Nullable Object> show(Entry<Object> entry) {
    Map<String, @Nullable Object> shown = new LinkedHashMap<>();
    shown.put("key", KeyJson.show(entry.key()));
    shown.put("value", value(entry));
    shown.put("versionstamp", entry.versionstamp());
    if (entry.expiresAt() != null) {
      shown.put("expiresAt", entry.expiresAt());
    }
    return shown;
  }

  private @Nullable Object value(Entry<Object> entry) {
    if (entry.value() instanceof U64 number) {
      return number.toBigInteger();
    }
    Row row = entry.value() instanceof Map ? row(entry.key()) : null;
    return row != null ? row.toMap() : entry.value();
  }

  /** Returns the row or the relation's own columns at this key, or null for any other key. */
  private @Nullable Row row(Key key) {
    List<Object> parts = key.parts();
    boolean relation = parts.size() == 3 && parts.get(0).equals(Layout.EDGES);
    Object type =
        parts.get(relation ? 1 : 0) instanceof String name ? catalog.byStoredName(name) : null;
    if (type instanceof TableDef) {
      return RowTypes.of(catalog).decode(key.encode(), stored(key)).row();
    } else if (relation && type instanceof RelationDef definition) {
      RowType columns = RowTypes.of(catalog).get(definition);
      return columns.row(columns.decode(stored(key)));
    }
    return null;
  }

  private byte[] stored(Key key) {
    return scope.read(txn -> requireNonNull(txn.data().get(key.encode())));
  }
}
