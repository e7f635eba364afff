package dev.tuplegraph.language.internal.write;

import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.graph.internal.query.run.move.HopMove;
import dev.tuplegraph.graph.internal.query.run.move.Move;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.store.hop.Hop;
import dev.tuplegraph.graph.internal.store.link.LinkRemoval;
import dev.tuplegraph.graph.internal.store.link.StoredLink;
import dev.tuplegraph.graph.internal.store.row.RowReader;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.graph.internal.store.row.StoredRow;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.graph.internal.store.write.Removal;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.QueryResult;
import dev.tuplegraph.language.internal.model.EdgeKind;
import dev.tuplegraph.language.internal.model.Entities;
import dev.tuplegraph.language.internal.model.Execution;
import dev.tuplegraph.language.internal.value.EdgeId;
import dev.tuplegraph.language.internal.value.NodeId;
import dev.tuplegraph.language.internal.value.PathId;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one {@code DELETE} clause names. It all goes together, so the order does not matter. */
public final class Deletions {
  private final GraphWriter writer;
  private final Execution run;
  private final Set<ByteKey> nodes = new LinkedHashSet<>();
  private final Set<ByteKey> links = new LinkedHashSet<>();
  private final Set<EdgeId> held = new LinkedHashSet<>();

  public Deletions(GraphWriter writer) {
    this.writer = writer;
    this.run = writer.run;
  }

  /** Adds a node, a relationship, a path, or nothing for null. */
  public void add(@Nullable Object value) {
    if (value instanceof NodeId node) {
      nodes.add(node.key());
    } else if (value instanceof EdgeId edge && edge.target() == null) {
      links.add(edge.holder());
    } else if (value instanceof EdgeId edge) {
      held.add(edge);
    } else if (value instanceof PathId path) {
      path.nodes().forEach(this::add);
      path.edges().forEach(this::add);
    } else if (value != null) {
      throw Entities.expected("a node, a relationship or a path", value);
    }
  }

  /**
   * Deletes it all. With {@code detach}, so go the nodes' relations of two roles, and the declared
   * delete rules decide about whatever else refers to the nodes.
   */
  public void finish(boolean detach) {
    held.forEach(this::release);
    int[] numbers = nodes.stream().mapToInt(key -> run.view().number(key.bytes())).toArray();
    Set<TypeDef> roots =
        nodes.stream()
            .map(key -> run.view().rows().types().ofKey(key.bytes()).def())
            .collect(Collectors.toSet());
    for (EdgeKind kind : run.model().kinds()) {
      Hop hop = kind.hop(run.view().catalog());
      boolean isLink = kind.form() == EdgeKind.Form.RELATION;
      boolean isHeld =
          !kind.hasLinks()
              && (kind.holder() instanceof TableDef || run.model().linksOf(kind.holder()) == null);
      if (isLink && reaches(kind.starts(), roots)) {
        follow(kind, hop, numbers, detach);
      }
      if ((isLink || (isHeld && !detach)) && reaches(kind.ends(), roots)) {
        follow(kind, hop.reversed(), numbers, detach);
      }
    }
    List<StoredNode> present = new ArrayList<>();
    for (ByteKey key : Stream.concat(links.stream(), nodes.stream()).distinct().toList()) {
      run.check();
      Stream.ofNullable(Entities.find(run.view(), key)).forEach(present::add);
    }
    present.forEach(run::remember);
    remove(present);
  }

  private static boolean reaches(List<TypeDef> types, Set<TypeDef> roots) {
    return types.stream().anyMatch(type -> roots.contains(type.root()));
  }

  /**
   * Takes in what is attached to the nodes or, without {@code detach}, refuses if that would stay.
   */
  private void follow(EdgeKind kind, Hop hop, int[] numbers, boolean detach) {
    GraphView view = run.view();
    Move.Cursor cursor = HopMove.of(hop.edges(view)).from(numbers, 0, numbers.length);
    for (Neighbours page = cursor.next(); page != null; page = cursor.next()) {
      for (int i = 0; i < page.size(); i++) {
        ByteKey attached =
            new ByteKey(
                kind.hasLinks()
                    ? view.crossedKey(kind.holder(), page.id(i))
                    : view.key(page.node(i)));
        if (detach) {
          links.add(attached);
        } else if (!links.contains(attached) && !nodes.contains(attached)) {
          throw GraphWriter.refusal(
              QueryException.Fault.DELETION,
              "%s still has a relationship of the type '%s'; delete that too, or use DETACH DELETE"
                  .formatted(view.ref(numbers[cursor.source()]), kind.name()));
        }
      }
    }
  }

  /** Empties a foreign key, or takes a player out of a role, unless its holder goes anyway. */
  private void release(EdgeId edge) {
    StoredNode holder = Entities.find(run.view(), edge.holder());
    NodeId target = new NodeId(Objects.requireNonNull(edge.target()));
    if (holder == null || !stillLeadsTo(holder, edge.type(), target)) {
      return;
    }
    run.count(QueryResult.Counter.RELATIONSHIPS_DELETED, 1);
    if (nodes.contains(edge.holder())) {
      return;
    } else if (holder instanceof StoredLink link) {
      List<NodeRef> players = writer.players(link, edge.type());
      players.remove(writer.ref(target));
      writer.links.update(link.type(), link.id(), Map.of(edge.type(), players), Row.of());
      return;
    }
    Map<String, @Nullable Object> nulls = new HashMap<>();
    writer
        .foreignKey(holder.rowType().def(), edge.type())
        .on()
        .forEach(column -> nulls.put(column, null));
    writer.rows.update((StoredRow) holder, Row.from(nulls));
  }

  private boolean stillLeadsTo(StoredNode holder, String name, NodeId target) {
    if (holder instanceof StoredLink link) {
      return writer.players(link, name).contains(writer.ref(target));
    }
    RowReader rows = run.view().rows();
    byte[] reference =
        rows.types().referredTo(writer.foreignKey(holder.rowType().def(), name), holder.values());
    return reference != null
        && Arrays.equals(rows.rowKeys(List.of(reference)).get(0), target.key().bytes());
  }

  /**
   * Whether what a delete rule removes counts as a node. A row that only its two ends identify does
   * not.
   */
  private boolean countsAsNode(TypeDef type) {
    EdgeKind kind = run.model().linksOf(type);
    if (kind != null && type instanceof TableDef table) {
      return !kind.keys(run.view().catalog()).stream()
          .allMatch(key -> table.primaryKey().containsAll(key.columns()));
    }
    return run.model().nodeTypes().contains(type);
  }

  private void remove(List<StoredNode> present) {
    Removal removal = writer.rows.removal();
    LinkRemoval relations = new LinkRemoval(removal);
    present.stream()
        .filter(StoredLink.class::isInstance)
        .forEach(link -> relations.remove((StoredLink) link));
    relations.follow();
    present.stream()
        .filter(StoredRow.class::isInstance)
        .forEach(row -> removal.delete((StoredRow) row));
    RowTypes types = run.view().rows().types();
    for (NodeRef gone : removal.finish().removed()) {
      ByteKey key = new ByteKey(types.key(gone));
      boolean isNode =
          nodes.contains(key)
              || (!links.contains(key) && countsAsNode(types.catalog().type(gone.type())));
      run.count(
          isNode ? QueryResult.Counter.NODES_DELETED : QueryResult.Counter.RELATIONSHIPS_DELETED,
          1);
    }
  }
}
