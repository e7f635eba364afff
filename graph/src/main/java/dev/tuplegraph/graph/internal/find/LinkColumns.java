package dev.tuplegraph.graph.internal.find;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.graph.internal.link.LinkReader;
import dev.tuplegraph.graph.internal.link.NodeType;
import dev.tuplegraph.graph.internal.link.StoredLink;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.draft.Names;
import dev.tuplegraph.schema.internal.expr.Columns;
import dev.tuplegraph.schema.internal.expr.Field;
import dev.tuplegraph.schema.internal.row.NodeKeys;
import dev.tuplegraph.schema.internal.row.RowTypes;
import dev.tuplegraph.schema.internal.row.StoredRow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The names in a query over relations. It notes what must be read for those that it has resolved.
 */
final class LinkColumns implements Columns<Match> {
  private static final String ID = "id";
  private static final @Nullable StoredRow[] NO_ROWS = new StoredRow[0];

  private final LinkReader reader;
  private final RelationDef def;
  private final List<RoleDef> rowsNeeded = new ArrayList<>(0);
  private boolean columnsNeeded;

  LinkColumns(LinkReader reader, RelationDef def) {
    this.reader = reader;
    this.def = def;
  }

  @Override
  public String describe() {
    return def.toString();
  }

  @Override
  public Field<Match> field(String name) {
    ColumnDef column = def.findColumn(name);
    if (column != null) {
      columnsNeeded = true;
      return new Field<>(column.type(), match -> match.link().values()[column.position()]);
    } else if (name.equals(ID) || name.equals("~id")) {
      return new Field<>(Types.LONG, match -> match.link().id());
    }
    List<String> known = new ArrayList<>(List.of(ID));
    def.columns().forEach(each -> known.add(each.name()));
    for (RoleDef role : def.roles()) {
      known.add(role.name());
      if (name.equals(role.name())) {
        return playerField(role);
      } else if (name.startsWith(role.name()) && name.charAt(role.name().length()) == '.') {
        return playerField(role, name.substring(role.name().length() + 1));
      }
    }
    throw Names.unknown(def.toString(), "column", name, known);
  }

  /** Whether a resolved name is one of the relation's own columns. */
  boolean columnsNeeded() {
    return columnsNeeded;
  }

  /** Reads the players' rows that resolved names need, in one call to the engine. */
  List<Match> matches(List<StoredLink> links) {
    List<byte[]> keys = new ArrayList<>();
    for (StoredLink link : rowsNeeded.isEmpty() ? List.<StoredLink>of() : links) {
      rowsNeeded.stream()
          .filter(role -> playedByRow(link, role))
          .forEach(role -> keys.add(link.players().of(role).get(0)));
    }
    Iterator<@Nullable StoredRow> found =
        keys.isEmpty() ? Collections.emptyIterator() : reader.rows().storedMany(keys).iterator();
    List<Match> matches = new ArrayList<>(links.size());
    for (StoredLink link : links) {
      @Nullable StoredRow[] rows =
          rowsNeeded.isEmpty() ? NO_ROWS : new StoredRow[def.roles().size()];
      for (RoleDef role : rowsNeeded) {
        rows[role.position()] = playedByRow(link, role) ? found.next() : null;
      }
      matches.add(new Match(link, rows));
    }
    return matches;
  }

  private boolean playedByRow(StoredLink link, RoleDef role) {
    List<byte[]> players = link.players().of(role);
    return !players.isEmpty()
        && reader.rows().types().ofKey(players.get(0)).def() instanceof TableDef;
  }

  private static void requireOnePlayer(RoleDef role, String name) {
    if (role.maxPlayers() > 1) {
      throw new InvalidInputException(
          "The %s can have several players, so '%s' has no single value; traverse to them"
              .formatted(role, name));
    }
  }

  /** The player itself, which takes no read. */
  private Field<Match> playerField(RoleDef role) {
    requireOnePlayer(role, role.name());
    RowTypes types = reader.rows().types();
    return new Field<>(
        new NodeType(types),
        match -> {
          List<byte[]> players = match.link().players().of(role);
          return players.isEmpty() ? null : types.ref(players.get(0));
        });
  }

  /** Null for a player whose type has no such column. */
  private Field<Match> playerField(RoleDef role, String name) {
    requireOnePlayer(role, role.name() + "." + name);
    Field<Match> fromKey =
        role.players().size() == 1 ? keyField(role, role.players().get(0), name) : null;
    if (fromKey != null) {
      return fromKey;
    }
    Map<TypeDef, ColumnDef> columns = playerColumns(role, name);
    if (!rowsNeeded.contains(role)) {
      rowsNeeded.add(role);
    }
    return new Field<>(
        columns.values().iterator().next().type(),
        match -> {
          StoredRow row = match.rows()[role.position()];
          ColumnDef column = row == null ? null : columns.get(row.table());
          return row == null || column == null ? null : row.values()[column.position()];
        });
  }

  /** A part of the player's primary key, which takes no read; null if the name is not one. */
  private @Nullable Field<Match> keyField(RoleDef role, TypeDef type, String name) {
    ColumnDef column = type.findColumn(name);
    int part =
        type instanceof TableDef table
            ? (column == null ? -1 : table.primaryKey().indexOf(column))
            : name.equals(ID) ? 0 : -1;
    if (part < 0) {
      return null;
    }
    NodeKeys keys = reader.rows().types().get(type).keys();
    return new Field<>(
        type instanceof TableDef && column != null ? column.type() : Types.LONG,
        match -> {
          List<byte[]> players = match.link().players().of(role);
          return players.isEmpty() ? null : keys.values(players.get(0))[part];
        });
  }

  private Map<TypeDef, ColumnDef> playerColumns(RoleDef role, String name) {
    Map<TypeDef, ColumnDef> columns = new LinkedHashMap<>();
    Set<String> known = new LinkedHashSet<>();
    for (TableDef table : reader.rows().catalog().tables()) {
      for (ColumnDef column : role.accepts(table) ? table.columns() : List.<ColumnDef>of()) {
        known.add(column.name());
        if (column.name().equals(name)) {
          columns.put(table, column);
        }
      }
    }
    if (columns.isEmpty()) {
      throw Names.unknown("the player of " + role, "column", name, known);
    } else if (columns.values().stream().map(column -> column.type().javaType()).distinct().count()
        > 1) {
      throw new InvalidInputException(
          "The players of %s have columns '%s' of different types".formatted(role, name));
    }
    return columns;
  }
}
