package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.optimize.Demand;
import dev.tuplegraph.graph.internal.query.optimize.Seed;
import dev.tuplegraph.graph.internal.query.optimize.Shortcut;
import dev.tuplegraph.graph.internal.query.optimize.access.Access;
import dev.tuplegraph.graph.internal.query.optimize.access.AccessPath;
import dev.tuplegraph.graph.internal.query.optimize.access.KeyScan;
import dev.tuplegraph.graph.internal.query.optimize.access.Search;
import dev.tuplegraph.graph.internal.query.plan.Criterion;
import dev.tuplegraph.graph.internal.query.plan.Inputs;
import dev.tuplegraph.graph.internal.query.plan.Scalar;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.link.GivenPlayers;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.request.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the nodes of a variable by the key ranges that its criteria leave, and tests each. */
final class FindOperator implements Operator {
  /** How far a narrowed scan gets before a rival starts that has to scan a whole type. */
  private static final int HEAD_START = 512;

  private final Stage.Find find;
  private final List<Criterion> criteria;
  private final List<Search> searches;
  private final List<FarSide> farSides;
  private final ToLongFunction<Inputs> wanted;

  /** For each {@code or} that reaches through an association, the search for each of its sides. */
  private final List<List<FindOperator>> alternatives = new ArrayList<>();

  /** The ways to its nodes through the image's lists, if there are any. */
  private final @Nullable PlayerLinks playerLinks;

  private final @Nullable ReferringRows referring;

  private final @Nullable UniqueLookup unique;
  private final @Nullable NullsApart nullsApart;
  private volatile @Nullable Chosen chosen;

  /** The path that holds just the relations of given players in these roles. */
  private record Chosen(List<RoleDef> roles, AccessPath path) {
    boolean isFor(List<GivenPlayers.Named> players) {
      boolean same = players.size() == roles.size();
      for (int i = 0; same && i < roles.size(); i++) {
        same = roles.get(i).equals(players.get(i).role());
      }
      return same;
    }
  }

  FindOperator(Stage.Find find, Demand demand, Catalog catalog) {
    Variable variable = find.variable();
    Stage.OrderHint hint = find.hint();
    this.find = find;
    this.criteria = Criterion.cheapFirst(find.criteria());
    this.searches =
        variable.types().stream()
            .map(
                type ->
                    new Search(
                        catalog,
                        variable,
                        type,
                        find.criteria(),
                        hint == null ? null : hint.order()))
            .toList();
    this.wanted = hint != null && hint.sorts() ? demand.mostSorted() : demand.most();
    this.playerLinks = PlayerLinks.of(find, demand);
    this.referring = ReferringRows.of(find, catalog);
    this.unique = UniqueLookup.of(find, catalog);
    this.nullsApart = NullsApart.of(find, demand, catalog);
    this.farSides =
        Shortcut.of(variable, find.criteria()).stream()
            .map(shortcut -> new FarSide(shortcut, variable, catalog))
            .toList();
    for (List<Stage.Find> sides : Shortcut.alternatives(find)) {
      alternatives.add(
          sides.stream()
              .map(side -> new FindOperator(side, Demand.nodesOf(variable), catalog))
              .toList());
    }
  }

  @Override
  public Flow open(Run run, Flow input) {
    if (unique != null) {
      return unique.open(run);
    }
    Flow apart = withNullsApart(run);
    if (apart != null) {
      return apart;
    }
    Flow imaged = referring != null ? referring.open(run) : null;
    if (playerLinks != null) {
      imaged =
          playerLinks.open(
              run,
              Objects.requireNonNull(find.players()).apply(run),
              find.hint() == null && wanted.applyAsLong(run) < Selection.UNLIMITED,
              () -> finder(run, searches.get(0), List.of()).access());
    }
    if (imaged != null) {
      return imaged;
    }
    return searches.size() == 1
        ? finder(run, searches.get(0), List.of())
        : Flow.concat(
            searches.stream().<Flow>map(search -> finder(run, search, List.of())).toList());
  }

  private @Nullable Flow withNullsApart(Run run) {
    return nullsApart != null && wanted.applyAsLong(run) < Selection.UNLIMITED
        ? nullsApart.open(run)
        : null;
  }

  /** Finds at least those of its nodes in which each of some terms has one of the given values. */
  Flow openAmong(Run run, List<Scalar> terms, List<List<Object>> values) {
    Search search = searches.get(0);
    return finder(
        run,
        search,
        IntStream.range(0, terms.size())
            .mapToObj(i -> search.among(terms.get(i).term(), values.get(i), run.inputs()))
            .toList());
  }

  /** Finds its relations that have some players. */
  Flow openWith(Run run, List<GivenPlayers.Named> players) {
    return finder(run, searches.get(0), List.of(), players);
  }

  /** As {@link #openWith}, but null if that would read all those of the first. */
  @Nullable Flow openIfNarrower(Run run, List<GivenPlayers.Named> players) {
    Finder finder = finder(run, searches.get(0), List.of(), players);
    KeyScan scan = finder.access().onlyScan();
    boolean readsAll =
        scan != null
            && players.get(0).role().equals(scan.path().role())
            && finder.access().rivals().isEmpty()
            && farSides.isEmpty()
            && alternatives.isEmpty();
    return readsAll ? null : finder;
  }

  private Finder finder(Run run, Search search, List<Clause> more) {
    return finder(
        run, search, more, find.players() == null ? List.of() : find.players().apply(run));
  }

  private Finder finder(
      Run run, Search search, List<Clause> more, List<GivenPlayers.Named> players) {
    List<Clause> conjuncts = search.conjuncts(run.inputs());
    conjuncts.addAll(more);
    for (GivenPlayers.Named player : players) {
      conjuncts.add(search.playing(player.role(), player.key()));
    }
    long most = wanted.applyAsLong(run);
    Access access =
        criteria.isEmpty() && more.isEmpty() && find.hint() == null && !players.isEmpty()
            ? byPlayers(search, players, conjuncts)
            : search.access(conjuncts, find.hint() != null && find.hint().sorts(), most);
    return new Finder(
        run,
        find,
        search.type(),
        access,
        new Finder.Tests(criteria, players),
        most,
        () -> rivals(run, access, players));
  }

  /** Where only players are given, their roles alone decide the path, so it is chosen once. */
  private Access byPlayers(
      Search search, List<GivenPlayers.Named> players, List<Clause> conjuncts) {
    Chosen last = chosen;
    if (last != null && last.isFor(players)) {
      return search.accessBy(last.path, conjuncts);
    }
    Access access = search.access(conjuncts, false, Selection.UNLIMITED);
    KeyScan scan = access.onlyScan();
    if (scan != null && scan.isExact() && access.rivals().isEmpty()) {
      chosen = new Chosen(players.stream().map(GivenPlayers.Named::role).toList(), scan.path());
    }
    return access;
  }

  private List<Rival> rivals(Run run, Access access, List<GivenPlayers.Named> players) {
    List<Rival> rivals = new ArrayList<>();
    access.rivals().forEach(scan -> rivals.add(Rival.of(run.rows(), scan, players)));
    if (!access.isLookup()) {
      for (FarSide side : farSides) {
        rivals.add(
            side.rival(run).after(access.isNarrowed() && !side.isDirect(run) ? HEAD_START : 0));
      }
      for (List<FindOperator> sides : direct(run)) {
        rivals.add(
            Rival.of(
                Flow.concat(sides.stream().map(side -> side.open(run, Flow.NONE)).toList()),
                find.variable()));
      }
    }
    return rivals;
  }

  /** Whether a key or an index leads to its nodes. */
  boolean isDirect(Run run) {
    return Seed.isDirect(find, run.view.catalog(), run.inputs());
  }

  /** The alternatives to whose every side a key or an index leads. */
  private List<List<FindOperator>> direct(Run run) {
    return alternatives.stream()
        .filter(sides -> sides.stream().allMatch(side -> side.isDirect(run)))
        .toList();
  }

  @Override
  public String describe(Run run, Flow input) {
    if (nullsApart != null && withNullsApart(run) != null) {
      return nullsApart.values().describe(run, input) + "\n  and those where it is null";
    }
    List<String> lines = new ArrayList<>();
    for (Search search : searches) {
      Access access = finder(run, search, List.of()).access();
      lines.add(Operators.label(find.variable()) + search.type() + ", " + access);
      List<String> rivals =
          new ArrayList<>(access.rivals().stream().map(KeyScan::toString).toList());
      if (!access.isLookup()) {
        farSides.forEach(side -> rivals.add(side.describe(run)));
        for (List<FindOperator> sides : direct(run)) {
          rivals.add(
              sides.stream()
                  .map(side -> side.describe(run, input))
                  .collect(Collectors.joining("\nand then ")));
        }
      }
      rivals.forEach(
          rival -> lines.add("  or, if that ends first, " + rival.replace("\n", "\n  ")));
      KeyScan only = access.onlyScan();
      if (!criteria.isEmpty() && (only == null || !only.isExact())) {
        lines.add("  filter " + Criterion.describe(find.criteria(), run));
      }
    }
    return String.join("\n", lines);
  }
}
