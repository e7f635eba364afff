package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.graph.internal.query.optimize.access.Access;
import dev.tuplegraph.graph.internal.query.optimize.access.AccessPath;
import dev.tuplegraph.graph.internal.query.optimize.access.Branch;
import dev.tuplegraph.graph.internal.query.optimize.access.KeyScan;
import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.Inputs;
import dev.tuplegraph.graph.internal.query.plan.Ordering;
import dev.tuplegraph.graph.internal.query.plan.Paging;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.image.build.Images;
import dev.tuplegraph.graph.internal.store.image.read.TypeView;
import dev.tuplegraph.graph.internal.store.link.GivenPlayers;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.request.Selection;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One search for the nodes of one type, which reads no more than it must. */
final class Finder implements Flow {
  /** The first page of a scan that a rival may overtake. */
  private static final int FIRST_LAP = 32;

  /** What each node that the ranges lead to must still meet, and for a relation, have. */
  record Tests(List<Criterion> criteria, List<GivenPlayers.Named> players) {}

  private final Run run;
  private final Variable variable;
  private final Stage.@Nullable OrderHint hint;
  private final Access access;
  private final Tests tests;
  private final long most;
  private final NodeFetcher fetcher;
  private final Supplier<List<Rival>> rivals;
  private @Nullable Race race;
  private @Nullable Flow flow;

  Finder(
      Run run,
      Stage.Find find,
      TypeDef type,
      Access access,
      Tests tests,
      long most,
      Supplier<List<Rival>> rivals) {
    this.run = run;
    this.variable = find.variable();
    this.hint = find.hint();
    this.access = access;
    this.tests = tests;
    this.most = most;
    this.rivals = rivals;
    // To tell which branch of a union a relation belongs to takes its columns.
    this.fetcher =
        new NodeFetcher(
            run.rows(),
            type,
            variable.readsColumns() || access.onlyScan() == null,
            variable.withDeleted());
  }

  Access access() {
    return access;
  }

  @Override
  public int presorted(Ordering order) {
    return hint != null && order.equals(hint.order()) ? access.presorted() : 0;
  }

  @Override
  public @Nullable Batch next(int wanted) {
    if (flow == null) {
      flow = start();
    }
    return flow.next(wanted);
  }

  /** Counts without reading the nodes where their entries say enough. */
  @Override
  public long count() {
    ImageScan imaged = entriesSayAll() ? imageScan(entries(0)) : null;
    if (imaged != null) {
      return imaged.ranks().count(run.view::check);
    }
    KeyScan scan = access.onlyScan();
    boolean own = scan != null && scan.path().isPrimary();
    if (!entriesSayAll() || (fetcher.type() instanceof RelationDef && own)) {
      Sweep.Counter swept = new Sweep.Counter();
      divert(swept);
      return Flow.super.count() + swept.count();
    }
    long count = 0;
    for (Entries entries = entries(0); !entries.isDone(); run.view.check()) {
      count += entries.next(run.view.txn(), 8 * Entries.BATCH).size();
    }
    if (own) {
      run.view.missed(fetcher.type(), count);
    }
    return count;
  }

  @Override
  public void divert(Sweep.Taker taker) {
    run.view.check();
    ImageScan scan = access.rivals().isEmpty() ? imageScan(entries(0)) : null;
    List<Criterion> criteria = isExact() ? List.of() : tests.criteria;
    int[] changed = scan == null ? null : scan.sweep(taker, criteria);
    if (changed != null) {
      Iterator<Integer> starts =
          IntStream.iterate(0, at -> at < changed.length, at -> at + ALL).iterator();
      flow =
          wanted -> {
            int at = starts.hasNext() ? starts.next() : -1;
            return at < 0
                ? null
                : Batch.of(
                        run,
                        variable,
                        Arrays.copyOfRange(changed, at, Math.min(changed.length, at + ALL)))
                    .meeting(criteria);
          };
    }
  }

  /** The rest of some entries from the image; null if they have to be read from the keys. */
  private @Nullable ImageScan imageScan(Entries entries) {
    KeyRange left =
        access.onlyScan() == null || !tests.players.isEmpty() ? null : entries.ownKeysLeft();
    TypeView image = left == null ? null : run.view.nodes(fetcher.type());
    return left == null || image == null || !hasColumns(image)
        ? null
        : new ImageScan(run, variable, fetcher, image, left);
  }

  /** Whether the image has the columns that are read of most of the nodes. */
  private boolean hasColumns(TypeView image) {
    if (!variable.readsColumns() || image.section().hasWholeNodes()) {
      return true;
    }
    // After a test, or a sort with a limit, the few nodes that are left can be read by their keys.
    boolean few =
        tests.criteria.stream()
                .findFirst()
                .map(Criterion::column)
                .filter(column -> ColumnSieve.serves(run, column))
                .isPresent()
            || (most < Selection.UNLIMITED
                && hint != null
                && hint.sorts()
                && access.presorted() == 0);
    return variable.columnsRead().stream().allMatch(position -> image.column(position) != null)
        ? few || !variable.readsWholeNodes()
        : few && !tests.criteria.isEmpty();
  }

  /** Whether each visible node in the ranges matches. A hidden player's entries remain. */
  private boolean isExact() {
    KeyScan scan = access.onlyScan();
    if (scan == null || !scan.isExact()) {
      return false;
    }
    return fetcher.type() instanceof TableDef
        || tests.criteria.isEmpty()
        || (fetcher.hidesNothing()
            && tests.criteria.stream()
                .flatMap(criterion -> criterion.variables().stream())
                .noneMatch(
                    read -> !read.withDeleted() && !read.equals(variable) && read.readsColumns()));
  }

  /** Whether each entry in the ranges stands for a different node that exists and matches. */
  private boolean entriesSayAll() {
    KeyScan scan = access.onlyScan();
    return scan != null
        && isExact()
        && !scan.mayRepeat()
        && !(scan.isLookup() && scan.path().isPrimary())
        && fetcher.hidesNothing();
  }

  private Flow start() {
    int branches = access.branches().size();
    if (branches == 1) {
      boolean byKeys =
          fetcher.type() instanceof TableDef
              && entriesSayAll()
              && !Objects.requireNonNull(access.onlyScan()).path().isPrimary()
              && (!variable.readsColumns()
                  || (!variable.readsWholeNodes() && run.view.nodes(fetcher.type()) != null));
      return byKeys ? keysAlone() : read(0);
    }
    List<Flow> all = IntStream.range(0, branches).mapToObj(this::read).toList();
    return access.presorted() > 0
        ? new Merged(
            run, all, variable, Objects.requireNonNull(hint).order().leading(access.presorted()))
        : Flow.concat(all);
  }

  private Entries entries(int branch) {
    Function<Inputs, Paging.Place> after = hint == null ? null : hint.after();
    return new Entries(
        access.branches().get(branch), after == null ? null : after.apply(run).position());
  }

  private Flow keysAlone() {
    Entries entries = entries(0);
    PageSizes sizes = new PageSizes();
    return wanted -> {
      run.view.check();
      return entries.isDone()
          ? null
          : Batch.ofKeys(
              run,
              variable,
              entries.next(run.view.txn(), sizes.next(wanted)).stream()
                  .map(entries.path()::nodeKey)
                  .toList());
    };
  }

  private Flow read(int branch) {
    return new Reading(branch);
  }

  /** Reads one branch: from the keys, and where it is long and the image has it, from there. */
  private final class Reading implements Flow {
    private final int branch;
    private final boolean exact = isExact();
    private final Entries entries;
    private final BranchReader reader;
    private final PageSizes sizes = new PageSizes();
    private @Nullable ImageScan imaged;
    private int pages;

    Reading(int branch) {
      this.branch = branch;
      this.entries = entries(branch);
      this.reader = new BranchReader(entries, fetcher, Finder.this::race);
    }

    @Override
    public @Nullable Batch next(int wanted) {
      run.view.check();
      // The keys give the first few nodes as quickly, and pass over deleted ones more quickly.
      boolean readsAll = wanted == ALL && (most == Selection.UNLIMITED || sizes.sortsAll());
      if (imaged == null && !reader.isOvertaken() && pages <= 1 && (readsAll || pages == 1)) {
        imaged = imageScan(entries);
      }
      pages++;
      ImageScan scan = imaged;
      if (scan != null) {
        scan.race(Finder.this::race);
      }
      Batch batch = scan != null ? scan.next(Math.max(wanted, Entries.BATCH)) : fromKeys(wanted);
      return batch == null ? null : batch.meeting(exact ? List.of() : tests.criteria);
    }

    private @Nullable Batch fromKeys(int wanted) {
      long before = run.view.txn().data().keysRead();
      List<StoredNode> nodes = reader.next(sizes.next(wanted));
      long read = run.view.txn().data().keysRead() - before;
      if (entries.path().role() != null || !tests.players.isEmpty()) {
        run.view.missed(fetcher.type(), Images.SEEK + read);
      } else if ((pages > 1 || wanted == ALL)
          && entries.path().isPrimary()
          && !entries.branch().reverse()
          && !entries.givesBareKeys()) {
        run.view.images().missed(fetcher.type().root(), true, read);
      }
      if (nodes == null) {
        return null;
      } else if (branch > 0) {
        nodes.removeIf(node -> isInEarlierBranch(node, branch));
      }
      fetcher.keepVisible(List.of(nodes));
      if (!exact && !tests.players.isEmpty()) {
        NodeFetcher.keepWithPlayers(nodes, tests.players);
      }
      return Batch.of(run, variable, nodes);
    }
  }

  /** A node belongs to the first branch of a union that leads to it, so none is given twice. */
  private boolean isInEarlierBranch(StoredNode node, int branch) {
    if (!node.rowType().def().isA(fetcher.type())) {
      return false;
    }
    Map<AccessPath, List<byte[]>> places = new HashMap<>(4);
    for (Branch earlier : access.branches().subList(0, branch)) {
      if (places.computeIfAbsent(earlier.scan().path(), path -> path.placesOf(node)).stream()
          .anyMatch(earlier.scan()::holds)) {
        return true;
      }
    }
    return false;
  }

  private Race race() {
    if (race == null) {
      race = new Race(rivals.get(), run.share(variable));
    }
    return race;
  }

  /** Pages that start at what the reader is likely to need, and then grow. */
  private final class PageSizes {
    private int size;

    boolean sortsAll() {
      return hint != null && hint.sorts() && access.presorted() == 0;
    }

    int next(int wanted) {
      if (size > 0) {
        size = Math.min(Math.max(2 * size, (int) Math.min(wanted, most)), Entries.BATCH);
        return size;
      }

      long needed = sortsAll() ? Entries.BATCH : Math.min(most, Math.max(wanted, 16));
      KeyScan scan = access.onlyScan();
      boolean mayBeOvertaken = scan != null && !scan.isExact() && !scan.isLookup();
      // Of one player's relations, few have a second given player too.
      needed = mayBeOvertaken && tests.players.size() > 1 ? FIRST_LAP : needed;
      // A scan that resumes meets the cursor's own node again.
      size =
          (int) Math.max(1, Math.min(needed, mayBeOvertaken ? FIRST_LAP : Entries.BATCH))
              + (hint != null && hint.after() != null ? 1 : 0);
      return size;
    }
  }
}
