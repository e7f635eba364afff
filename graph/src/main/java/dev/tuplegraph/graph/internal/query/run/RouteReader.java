package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.graph.internal.query.optimize.access.AccessPath;
import dev.tuplegraph.graph.internal.query.optimize.access.Branch;
import dev.tuplegraph.graph.internal.query.optimize.access.Search;
import dev.tuplegraph.graph.internal.query.plan.Ordering;
import dev.tuplegraph.graph.internal.query.plan.Pointer;
import dev.tuplegraph.graph.internal.query.plan.RelatedNodes;
import dev.tuplegraph.graph.internal.query.plan.Route;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.query.plan.Window;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.store.hop.Hop;
import dev.tuplegraph.graph.internal.store.image.build.Images;
import dev.tuplegraph.graph.internal.store.link.GivenPlayers;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.graph.internal.store.row.StoredRow;
import dev.tuplegraph.graph.internal.store.view.Liveness;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.ForeignKeyDef;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.expr.Term;
import dev.tuplegraph.schema.internal.expr.ValueList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows one route from many owners at once, a page for each in every round, in few engine calls.
 */
final class RouteReader {
  private static final int ENTRIES_PER_ROUND = 4096;

  /** The first page where nodes may fail a test: a second seek would cost as much as these do. */
  private static final int LEAST_TESTED = 8;

  /** An owner counts as a hub once a page for it has this many entries. */
  private static final int HUB = 256;

  /** A list is read whole if it has no more than so many entries beyond those that are needed. */
  private static final int SPARE = 16;

  private final RelatedNodes related;

  /** Leads the same way through the image; null if none does. */
  private final @Nullable Hop hop;

  private final Route route;

  /** Finds the nodes that point at an owner; null if the route has no such step. */
  private final @Nullable Search holders;

  /** Whether a key that a pointer holds is enough to count its node. */
  private final boolean keysSuffice;

  RouteReader(RelatedNodes related, Route route, Catalog catalog) {
    this.related = related;
    this.route = route;
    this.hop = RouteHops.of(route, related.target(), true, catalog);
    Pointer back = route.back();
    boolean direct = route.onward() == null;
    Variable holder =
        direct || back == null
            ? related.target()
            : new Variable("", -1, List.of(back.holder()), false, null);
    this.holders =
        back == null
            ? null
            : new Search(
                catalog,
                holder,
                back.holder(),
                direct ? related.criteria() : List.of(),
                direct ? related.order() : null);
    this.keysSuffice =
        related.order() == null
            && related.criteria().isEmpty()
            && route.targets().stream().noneMatch(type -> Liveness.canHide(catalog, type));
  }

  /**
   * Reads on until each family has what is needed of it.
   *
   * @param other if only existence matters, the way to all owners that have a match, which races
   *     with the lists of hubs
   */
  void gather(Run run, List<Family> families, @Nullable FarSide other) {
    long held = related.limit() == 0 ? 0 : fromImage(run, families);
    start(run, families.stream().filter(family -> !family.done).toList());
    List<Family> open = new ArrayList<>(families);
    long first =
        related.criteria().isEmpty() ? related.limit() : Math.max(related.limit(), LEAST_TESTED);
    for (long size = first; ; size = Math.min(size, ENTRIES_PER_ROUND) * 4) {
      open.removeIf(
          family ->
              family.done
                  || related.limit() == 0
                  || (family.inOrder && family.count >= related.limit()));
      if (open.isEmpty()) {
        families.forEach(this::trim);
        return;
      }
      List<byte[]> owners =
          other == null || size < HUB
              ? null
              : run.keep(other, () -> new Race(List.of(other.rival(run)), run.share(other)))
                  .advance((int) Math.min(size, ENTRIES_PER_ROUND));
      if (owners != null) {
        open.forEach(
            family ->
                family.count =
                    Collections.binarySearch(owners, family.owner().key(), Bytes.ORDER) < 0
                        ? 0
                        : 1);
        return;
      }
      Reached reached =
          round(run, open, (int) Math.min(size, Math.max(16, ENTRIES_PER_ROUND / open.size())));
      held += add(reached);
      HeapLimit.check(held, "The included rows", "give the include a limit, or query their table");
    }
  }

  /** Finishes the families whose lists in the image are short. Returns about how much is held. */
  private long fromImage(Run run, List<Family> families) {
    Pointer back = route.back();
    if (hop == null || back == null || families.isEmpty()) {
      return 0;
    } else if (run.view.nodes(back.holder()) == null) {
      run.view.missed(back.holder(), (long) Images.SEEK * families.size());
      return 0;
    }
    int[] owners =
        families.stream().mapToInt(family -> run.view.number(family.owner().key())).toArray();
    Neighbours[] lists = hop.edges(run.view).fetch(owners, 0, owners.length);
    long longest = Math.min(HUB, Window.sum(Math.min(related.limit(), HUB), SPARE));
    IntStream.Builder nodes = IntStream.builder();
    List<Family> reached = new ArrayList<>();
    for (int i = 0; i < lists.length; i++) {
      Family family = families.get(i);
      family.done =
          !lists[i].hasRest()
              && lists[i].size() <= longest
              && reached.size() < 4 * ENTRIES_PER_ROUND;
      for (int node : family.done ? lists[i].nodes() : new int[0]) {
        if (route.onward() == null || family.isNew(run.view.key(node))) {
          nodes.add(node);
          reached.add(family);
        }
      }
    }
    return add(new Reached(Batch.of(run, related.target(), nodes.build().toArray()), reached));
  }

  /** The keys of the nodes that the route leads to from all of a flow's, in pages. */
  IntFunction<@Nullable List<byte[]>> keysFrom(Run run, Flow owners, Variable owner) {
    Deque<Family> unfinished = new ArrayDeque<>();
    return size -> {
      if (unfinished.isEmpty()) {
        Batch batch = owners.next(size);
        if (batch == null) {
          return null;
        }
        List<Family> families =
            Arrays.stream(batch.stored(owner)).filter(Objects::nonNull).map(Family::new).toList();
        start(run, families);
        families.stream().filter(family -> !family.done).forEach(unfinished::add);
      }
      List<Family> open = unfinished.stream().limit(size).toList();
      Batch found =
          open.isEmpty()
              ? new Batch(run, 0)
              : round(run, open, Math.max(2, size / open.size())).nodes;
      unfinished.removeIf(family -> family.done);
      return Arrays.stream(found.nodes(related.target()).keys(run.view))
          .filter(Objects::nonNull)
          .toList();
    };
  }

  private void start(Run run, List<Family> families) {
    if (holders == null) {
      return;
    }
    List<Clause> own = holders.conjuncts(run.inputs());
    boolean sorts = related.order() != null && route.onward() == null;
    boolean remote = run.view.txn().store().engine().isRemote();
    List<AccessPath> paths = null;
    for (Family family : families) {
      List<Clause> conjuncts = pointingAt(family.owner(), holders);
      family.done = conjuncts.isEmpty();
      if (!family.done) {
        paths = paths != null ? paths : holders.pathsFor(conjuncts);
        conjuncts.addAll(own);
        Branch branch = holders.branch(paths, conjuncts, sorts, related.limit());
        if (branch.reverse() && remote) {
          // Only forward scans share a round trip, which there matters more than stopping early.
          branch = holders.branch(paths, conjuncts, false, related.limit());
        }
        family.entries = new Entries(branch, null);
        family.inOrder = related.order() == null || branch.presorted() == related.order().size();
      }
    }
  }

  /** What the nodes that point at an owner meet; empty if none can point at it. */
  private List<Clause> pointingAt(StoredNode owner, Search search) {
    List<Clause> conjuncts = new ArrayList<>();
    if (route.back() instanceof Pointer.ByRole pointer) {
      conjuncts.add(search.playing(pointer.role(), owner.key()));
      return conjuncts;
    }
    ForeignKeyDef key = ((Pointer.ByKey) Objects.requireNonNull(route.back())).key();
    for (int i = 0; i < key.columns().size(); i++) {
      List<?> values = key.referredValues(i, owner.values());
      if (values.isEmpty()) {
        return List.of();
      }
      conjuncts.add(
          new Clause.In(
              new Term.Name(key.columns().get(i).name()),
              new Term.Constant(new ValueList(List.copyOf(values), false))));
    }
    return conjuncts;
  }

  /** Related nodes, before the criteria are applied, and the family of each. */
  private record Reached(Batch nodes, List<Family> families) {}

  private Reached round(Run run, List<Family> open, int size) {
    run.view.check();
    List<List<StoredNode>> pointing =
        holders == null
            ? open.stream().map(family -> List.of(family.owner())).toList()
            : holders(run, open, size);
    open.forEach(family -> family.done = family.entries == null || family.entries.isDone());
    List<StoredNode> all = pointing.stream().flatMap(List::stream).toList();
    Pointer onward = route.onward();
    Iterator<List<byte[]>> targets =
        onward == null ? null : Pointers.targets(run.rows(), onward, all).iterator();
    List<Family> families = new ArrayList<>(all.size());
    List<byte[]> keys = new ArrayList<>();
    for (int i = 0; i < open.size(); i++) {
      for (int left = pointing.get(i).size(); left > 0; left--) {
        if (targets == null) {
          families.add(open.get(i));
          continue;
        }
        for (byte[] key : targets.next()) {
          if (holders == null || open.get(i).isNew(key)) {
            keys.add(key);
            families.add(open.get(i));
          }
        }
      }
    }
    return new Reached(
        targets == null
            ? Batch.of(run, related.target(), all)
            : Batch.ofKeys(run, related.target(), keys),
        families);
  }

  /** For each family, the next visible nodes that point at its owner. */
  private List<List<StoredNode>> holders(Run run, List<Family> open, int size) {
    Pointer back = Objects.requireNonNull(route.back());
    boolean direct = route.onward() == null;
    Variable target = related.target();
    NodeFetcher fetcher =
        new NodeFetcher(
            run.rows(),
            back.holder(),
            direct && target.readsColumns(),
            direct && target.withDeleted());
    List<Entries> sources =
        open.stream().map(family -> Objects.requireNonNull(family.entries)).toList();
    Entries.fetch(run.view.txn(), sources, size);
    List<List<StoredNode>> found =
        fetcher.stored(sources, sources.stream().map(Entries::drain).toList());
    fetcher.keepVisible(found);
    for (int i = 0; i < open.size(); i++) {
      StoredNode owner = open.get(i).owner();
      if (back instanceof Pointer.ByRole pointer) {
        NodeFetcher.keepWithPlayers(
            found.get(i),
            List.of(new GivenPlayers.Named(pointer.role(), owner.rowType().def(), owner.key())));
      } else if (!sources.get(i).branch().scan().isExact()) {
        Pointers.keepReferring(
            run.rows().types(), ((Pointer.ByKey) back).key(), (StoredRow) owner, found.get(i));
      }
    }
    return found;
  }

  /**
   * Counts, and keeps if they are wanted, the nodes that match. Returns about how much more is
   * held.
   */
  private long add(Reached reached) {
    if (keysSuffice) {
      reached.families.forEach(family -> family.count++);
      return 0;
    }
    @Nullable StoredNode[] nodes = reached.nodes.stored(related.target());
    boolean[] passes = Filters.meet(reached.nodes, related.criteria());
    Ordering order = related.order();
    long held = 0;
    for (int row = 0; row < nodes.length; row++) {
      StoredNode node = nodes[row];
      Family family = reached.families.get(row);
      if (node != null && passes[row]) {
        family.count++;
        if (order != null) {
          family.kept.add(new Family.Ranked(order.position(reached.nodes.at(row)), node));
          held += family.count <= related.limit() && !route.single() ? TupleCodec.weigh(node) : 0;
        }
        if (family.kept.size() / 2 > related.limit()) {
          trim(family);
        }
      }
    }
    return held;
  }

  private void trim(Family family) {
    Ordering order = related.order();
    if (order != null) {
      family.kept.sort((a, b) -> order.compare(a.position(), b.position()));
    }
    if (family.kept.size() > related.limit()) {
      family.kept.subList((int) related.limit(), family.kept.size()).clear();
    }
  }
}
