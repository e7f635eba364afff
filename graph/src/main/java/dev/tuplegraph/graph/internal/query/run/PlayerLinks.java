package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.engine.Mode;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.graph.internal.query.optimize.Demand;
import dev.tuplegraph.graph.internal.query.optimize.access.Access;
import dev.tuplegraph.graph.internal.query.optimize.access.KeyScan;
import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.Reference;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.StoredColumn;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.query.run.move.HopMove;
import dev.tuplegraph.graph.internal.query.run.move.Move;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.store.image.read.HolderLists;
import dev.tuplegraph.graph.internal.store.image.read.TypeView;
import dev.tuplegraph.graph.internal.store.link.GivenPlayers;
import dev.tuplegraph.graph.internal.store.link.LinkType;
import dev.tuplegraph.graph.internal.store.link.LinkTypes;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.expr.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the relations that have given players in the image's lists, in the order that keys would.
 */
final class PlayerLinks {
  /**
   * Beyond this many entries of a list, or this many results to sort, an index is the quicker way.
   */
  private static final int MOST_PASSED = 2048;

  private static final int MOST_SORTED = 32;

  private final Variable variable;
  private final RelationDef relation;
  private final List<Criterion> criteria;
  private final boolean isCounted;

  private PlayerLinks(Stage.Find find, RelationDef relation, boolean isCounted) {
    this.variable = find.variable();
    this.relation = relation;
    this.criteria = Criterion.cheapFirst(find.criteria());
    this.isCounted = isCounted;
  }

  /**
   * Null if a key or an index may narrow the search by anything but the players, or give its order.
   */
  static @Nullable PlayerLinks of(Stage.Find find, Demand demand) {
    if (find.players() == null
        || !(find.variable().types().get(0) instanceof RelationDef relation)
        || relation.symmetric()) {
      return null;
    }
    List<Term> terms = new ArrayList<>();
    find.criteria().forEach(criterion -> terms.addAll(criterion.clause().terms()));
    Stage.OrderHint hint = find.hint();
    if (hint != null) {
      terms.addAll(hint.order().keys().get(0).term().flatten());
    }
    boolean plain =
        terms.stream()
            .filter(Reference.class::isInstance)
            .map(StoredColumn::of)
            .allMatch(column -> column != null && isPlain(column, find.variable(), relation));
    return plain ? new PlayerLinks(find, relation, !demand.live().contains(find.variable())) : null;
  }

  private static boolean isPlain(StoredColumn read, Variable variable, RelationDef relation) {
    return read.variable().equals(variable)
        && read.position() != StoredColumn.ID
        && relation.indexes().stream()
            .noneMatch(index -> index.columns().contains(relation.columns().get(read.position())));
  }

  /**
   * Null if they have to be read from their keys, or are better.
   *
   * @param firstFew whether reading stops after some of them
   * @param access gives the way that the keys would be read
   */
  @Nullable Flow open(
      Run run, List<GivenPlayers.Named> players, boolean firstFew, Supplier<Access> access) {
    boolean records = run.view.txn().mode() == Mode.READ_WRITE;
    boolean indexed = !relation.indexes().isEmpty();
    boolean readsPart = firstFew && players.size() == 1;
    // An index, or a first page, puts fewer keys on record than a whole list, and so causes fewer
    // conflicts.
    TypeView image =
        players.isEmpty() || (records && (readsPart || indexed)) ? null : run.view.nodes(relation);
    if (image == null || isWritten(run, image, players.get(0))) {
      return null;
    }
    int[] nodes = new int[players.size()];
    int lead = 0;
    int shortest = Integer.MAX_VALUE;
    HolderLists lists = null;
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = run.view.number(players.get(i).key());
      HolderLists own =
          new HolderLists(image, players.get(i).role().position(), HolderLists.HOLDERS);
      int size = nodes.length == 1 ? 0 : own.roughSize(nodes[i]);
      if (size < shortest) {
        lead = i;
        shortest = size;
        lists = own;
      }
    }
    if (lists == null
        || (indexed && shortest > MOST_PASSED)
        || ((readsPart || indexed) && lists.isCrowded(nodes[lead]))) {
      return null;
    } else if (records) {
      run.view.txn().data().recordRead(entries(run, players.get(lead)));
    }
    run.view.check();
    Neighbours found = among(lists, players, nodes, lead);
    boolean inIdOrder = !indexed || isCounted || (found.size() <= 1 && !found.hasRest());
    return inIdOrder ? inIdOrder(run, found) : inOrderOf(access.get().onlyScan(), run, found);
  }

  private Flow inIdOrder(Run run, Neighbours found) {
    Move.Cursor pages =
        HopMove.of((nodes, from, to) -> new Neighbours[] {found}).from(new int[1], 0, 1);
    return new PagedFlow(pages::next, page -> links(run, page).meeting(criteria));
  }

  private Batch links(Run run, Neighbours page) {
    return new Batch(run, page.size()).with(variable, NodeColumn.ofLinks(run.view, relation, page));
  }

  private @Nullable Flow inOrderOf(@Nullable KeyScan scan, Run run, Neighbours found) {
    if (scan != null && scan.path().role() != null) {
      return inIdOrder(run, found);
    } else if (scan == null
        || found.hasRest()
        || found.size() > MOST_SORTED
        || !(variable.readsPlayers() && variable.readsColumns())) {
      return null;
    }
    NavigableMap<byte[], StoredNode> byPlace = new TreeMap<>(Bytes.ORDER);
    for (StoredNode link : links(run, found).stored(variable)) {
      byPlace.put(Objects.requireNonNull(scan.placeOf(Objects.requireNonNull(link))), link);
    }
    return Flow.of(List.of(Batch.of(run, variable, List.copyOf(byPlace.values()))))
        .map(batch -> batch.meeting(criteria));
  }

  private static Neighbours among(
      HolderLists lists, List<GivenPlayers.Named> players, int[] nodes, int lead) {
    Neighbours found = null;
    for (int i = 0; i < nodes.length; i++) {
      int arrow = players.get(i).role().position();
      int node = nodes[i];
      if (i != lead) {
        found =
            found == null
                ? lists.between(nodes[lead], arrow, node)
                : HolderLists.keep(found, place -> lists.leadsTo(place, arrow, node));
      }
    }
    return found != null ? found : lists.of(nodes[lead]);
  }

  /** Any change to a relation's players rewrites the entries of all of them. */
  private boolean isWritten(Run run, TypeView image, GivenPlayers.Named player) {
    return image.isWritten() && run.view.txn().data().wrote(entries(run, player));
  }

  private KeyRange entries(Run run, GivenPlayers.Named player) {
    LinkType type = LinkTypes.of(run.view.catalog()).get(relation);
    return KeyRange.subtree(type.inversePrefix(player.key(), player.role()));
  }
}
