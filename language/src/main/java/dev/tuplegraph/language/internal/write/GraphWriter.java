package dev.tuplegraph.language.internal.write;

import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.graph.internal.store.hop.Hops;
import dev.tuplegraph.graph.internal.store.link.GivenPlayers;
import dev.tuplegraph.graph.internal.store.link.LinkView;
import dev.tuplegraph.graph.internal.store.link.LinkWriter;
import dev.tuplegraph.graph.internal.store.link.StoredLink;
import dev.tuplegraph.graph.internal.store.row.RowType;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.graph.internal.store.row.StoredRow;
import dev.tuplegraph.graph.internal.store.write.RowWriter;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.QueryResult;
import dev.tuplegraph.language.internal.model.EdgeKind;
import dev.tuplegraph.language.internal.model.Entities;
import dev.tuplegraph.language.internal.model.Execution;
import dev.tuplegraph.language.internal.value.EdgeId;
import dev.tuplegraph.language.internal.value.NodeId;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.catalog.ColumnDef;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Creates and changes nodes and relationships for one clause. */
public final class GraphWriter {
  final Execution run;
  final RowWriter rows;
  final LinkWriter links;
  private final RowTypes types;
  private final Growth growth;

  private GraphWriter(Execution run) {
    this.run = run;
    this.rows = run.newWriter();
    this.links = new LinkWriter(rows);
    this.types = rows.reader().types();
    this.growth = new Growth(run);
  }

  /** Does the work of one clause, at whose end unique keys must hold. */
  public static void during(Execution run, Consumer<GraphWriter> work) {
    GraphWriter writer = new GraphWriter(run);
    writer.rows.asOneCall(
        () -> {
          work.accept(writer);
          return true;
        });
  }

  /** Creates a row or a relation, with the nodes that its foreign keys or roles lead to by name. */
  public NodeId createNode(
      List<String> labels,
      Map<String, @Nullable Object> properties,
      Map<String, List<NodeId>> held) {
    TypeDef type = growth.nodeType(labels);
    if (held.isEmpty() && type instanceof RelationDef && run.model().linksOf(type) != null) {
      throw refusal(
          QueryException.Fault.UNSUPPORTED,
          "'%s' is a relationship type, and labels and relationship types share their names; choose another"
              .formatted(type.name()));
    }
    Row columns = counted(growth.columns(type, properties));
    run.count(QueryResult.Counter.NODES_CREATED, 1);
    held.values()
        .forEach(targets -> run.count(QueryResult.Counter.RELATIONSHIPS_CREATED, targets.size()));
    return new NodeId(insert(type, columns, held));
  }

  private ByteKey insert(TypeDef type, Row columns, Map<String, List<NodeId>> held) {
    if (type instanceof RelationDef relation) {
      GivenPlayers players = new GivenPlayers(types, relation);
      held.forEach(
          (role, nodes) ->
              players.add(
                  role,
                  nodes.size() == 1 ? ref(nodes.get(0)) : nodes.stream().map(this::ref).toList()));
      return new ByteKey(links.insert(links.reader().type(relation), players, columns).key());
    }
    Map<String, @Nullable Object> all = new LinkedHashMap<>(columns.toMap());

    held.forEach(
        (name, targets) -> targets.forEach(target -> refer(foreignKey(type, name), target, all)));
    RowType table = types.get(type);
    return new ByteKey(rows.insert(table, table.columns().givenWhole(Row.from(all), true)).key());
  }

  ForeignKeyDef foreignKey(TypeDef table, String name) {
    return ((TableDef) table)
        .foreignKeys().stream().filter(key -> key.name().equals(name)).findFirst().orElseThrow();
  }

  /** Fills in the columns of a foreign key, none of which may have another value already. */
  private void refer(ForeignKeyDef key, NodeId target, Map<String, @Nullable Object> columns) {
    StoredNode row = Entities.read(run.view(), target.key());
    if (!row.rowType().def().isA(key.target())) {
      throw refusal(
          QueryException.Fault.TYPE,
          "'%s' leads to %s, and %s is no row of that"
              .formatted(key.name(), key.target(), ref(target)));
    }
    for (int i = 0; i < key.columns().size(); i++) {
      ColumnDef column = key.columns().get(i);
      List<?> values = key.referredValues(i, row.values());
      if (values.isEmpty()) {
        throw refusal(
            QueryException.Fault.VALUE,
            "%s has no %s for '%s' to refer to; set that first"
                .formatted(ref(target), key.targetColumns().get(i), key.name()));
      }
      Object before = columns.put(column.name(), values.get(0));
      if (before != null
          && !Objects.deepEquals(
              column.operand(key.source(), before), column.operand(key.source(), values.get(0)))) {
        throw oneTarget(key);
      }
    }
  }

  private static QueryException oneTarget(ForeignKeyDef key) {
    return refusal(
        QueryException.Fault.VALUE,
        "'%s' is the %s, so a row has one such relationship at most; delete the other, or set %s"
            .formatted(key.name(), key, key.on()));
  }

  /** Creates a relationship between two nodes that exist. */
  public EdgeId connect(
      String name, NodeId start, NodeId end, Map<String, @Nullable Object> properties) {
    StoredNode holder = Entities.read(run.view(), start.key());
    TypeDef type = holder.rowType().def();
    run.count(QueryResult.Counter.RELATIONSHIPS_CREATED, 1);
    if (run.model().heldBy(type, name) != null) {
      requireNone(name, properties);
      hold(holder, name, end);
      return new EdgeId(name, start.key(), end.key());
    }
    TypeDef target = Entities.read(run.view(), end.key()).rowType().def();
    EdgeKind kind = growth.linkKind(name, type, target, properties.keySet());
    List<String> ends =
        kind.holder() instanceof RelationDef relation
            ? Hops.ends(relation).stream().map(RoleDef::name).toList()
            : kind.keys(types.catalog()).stream().map(ForeignKeyDef::name).toList();
    Row columns = counted(growth.columns(kind.holder(), properties));
    return new EdgeId(
        name,
        insert(
            kind.holder(), columns, Map.of(ends.get(0), List.of(start), ends.get(1), List.of(end))),
        null);
  }

  private void hold(StoredNode holder, String name, NodeId target) {
    if (holder instanceof StoredLink link) {
      List<NodeRef> players = players(link, name);
      players.add(ref(target));
      links.update(link.type(), link.id(), Map.of(name, players), Row.of());
      return;
    }
    ForeignKeyDef key = foreignKey(holder.rowType().def(), name);
    if (types.referredTo(key, holder.values()) != null) {
      throw oneTarget(key);
    }
    Map<String, @Nullable Object> columns = new LinkedHashMap<>();
    refer(key, target, columns);
    rows.update((StoredRow) holder, Row.from(columns));
  }

  List<NodeRef> players(StoredLink link, String role) {
    return new ArrayList<>(new LinkView(types, link).players(role));
  }

  /** Refuses properties for a relationship that is a foreign key or a role. */
  public static void requireNone(String type, Map<String, @Nullable Object> properties) {
    if (properties.values().stream().anyMatch(Objects::nonNull)) {
      throw refusal(
          QueryException.Fault.UNSUPPORTED,
          "'%s' is a foreign key or a role, which has no properties; put them on the node that it leads from"
              .formatted(type));
    }
  }

  /**
   * Sets properties of a node or relationship; null removes one.
   *
   * @param replaces whether the others are removed, apart from its key and what the store generates
   */
  public void update(Object subject, Map<String, @Nullable Object> properties, boolean replaces) {
    if (subject instanceof EdgeId edge && edge.target() != null) {
      requireNone(edge.type(), properties);
      return;
    } else if (!(subject instanceof NodeId || subject instanceof EdgeId)) {
      throw Entities.expected("a node or a relationship", subject);
    }
    StoredNode node =
        Entities.read(
            run.view(), subject instanceof NodeId id ? id.key() : ((EdgeId) subject).holder());
    TypeDef type = node.rowType().def();
    Map<String, @Nullable Object> changes = new LinkedHashMap<>(properties);
    for (ColumnDef column : replaces ? type.columns() : List.<ColumnDef>of()) {
      boolean kept =
          column.generated() != null
              || (type instanceof TableDef table && table.primaryKey().contains(column));
      if (!kept && node.values()[column.position()] != null) {
        changes.putIfAbsent(column.name(), null);
      }
    }
    Row columns = growth.columns(type, changes);
    run.count(QueryResult.Counter.PROPERTIES_SET, columns.columns().size());
    if (node instanceof StoredLink link) {
      links.update(link.type(), link.id(), Map.of(), columns);
    } else {
      rows.update((StoredRow) node, columns);
    }
  }

  private Row counted(Row columns) {
    run.count(
        QueryResult.Counter.PROPERTIES_SET,
        columns.toMap().values().stream().filter(Objects::nonNull).count());
    return columns;
  }

  NodeRef ref(NodeId node) {
    return types.ref(node.key().bytes());
  }

  static QueryException refusal(QueryException.Fault kind, String reason) {
    return new QueryException(kind, reason, 0, 0);
  }
}
