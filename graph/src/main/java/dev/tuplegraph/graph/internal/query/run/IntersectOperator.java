package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.plan.Ordering;
import dev.tuplegraph.graph.internal.query.plan.Stage;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.store.adjacency.NodeSet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Extends each tuple by the nodes that are in all of several sorted lists, which is how a cycle is
 * closed. If the variable is bound already, its node counts as one more list.
 */
record IntersectOperator(Stage.Intersect stage, int[] carried) implements Operator {
  @Override
  public Flow open(Run run, Flow input) {
    return new Intersecting(run, input);
  }

  @Override
  public String describe(Run run, Flow input) {
    Variable to = stage.joins().get(0).to();
    String lists =
        stage.joins().stream()
            .map(join -> join.describe(run))
            .collect(Collectors.joining(" with "));
    return stage.toBound()
        ? "check " + to + " in " + lists
        : Operators.label(to) + "intersect " + lists;
  }

  private final class Intersecting implements Flow {
    private final Flow input;
    private final Variable to = stage.joins().get(0).to();
    private final List<SortedLists> sources = new ArrayList<>();
    private final int[][][] loaded = new int[stage.joins().size()][][];
    private final int[][] lists = new int[loaded.length + (stage.toBound() ? 1 : 0)][];
    private final Intersection common = new Intersection(lists.length);
    private final Pace pace = new Pace();
    private @Nullable Batch batch;
    private int row;
    private long copies;

    /** For each join, the links that it leaves out; empty if none does. */
    private final List<@Nullable TakenLinks> taken = new ArrayList<>();

    /** The last node of the current tuple whose matches were all counted together. */
    private int recounted;

    Intersecting(Run run, Flow input) {
      this.input = input;
      stage.joins().forEach(join -> sources.add(new SortedLists(run, join)));
      if (stage.joins().stream().anyMatch(join -> !join.earlier().isEmpty())) {
        stage.joins().forEach(join -> taken.add(TakenLinks.of(join)));
      }
    }

    @Override
    public int presorted(Ordering order) {
      return input.presorted(order);
    }

    @Override
    public @Nullable Batch next(int wanted) {
      Batch source = batch != null ? batch : load(pace.next(wanted));
      if (source == null) {
        return null;
      }
      Extensions out = new Extensions();
      while (out.size() < wanted && batch != null) {
        if (copies > 0) {
          copies--;
          out.add(row, common.node());
        } else if ((copies = row < 0 ? 0 : nextMatches(source, row)) == 0) {
          batch = ++row == source.size ? null : start(source, row);
        }
      }
      return out.build(source, carried, to);
    }

    @Override
    public long count() {
      long count = 0;
      for (Batch source = load(ALL); source != null; source = load(ALL)) {
        for (int i = 0; i < source.size; i++) {
          start(source, i);
          for (long found = nextMatches(source, i); found > 0; found = nextMatches(source, i)) {
            count += found;
          }
        }
      }
      return count;
    }

    /** As {@link Intersection#next}, without the matches that would cross a link twice. */
    private long nextMatches(Batch source, int at) {
      for (long found = common.next(); found > 0; found = common.next()) {
        int node = common.node();
        if (taken.isEmpty() || !isTaken(source, at, node)) {
          return found;
        }
        long left = node == recounted ? 0 : 1;
        recounted = node;
        for (int i = 0; i < loaded.length; i++) {
          TakenLinks links = taken.get(i);
          left *=
              Math.max(
                  0,
                  Intersection.copies(loaded[i][at], node)
                      - (links == null ? 0 : links.leadingTo(node)));
        }
        if (left > 0) {
          return left;
        }
      }
      return 0;
    }

    private boolean isTaken(Batch source, int at, int node) {
      boolean any = false;
      for (TakenLinks links : taken) {
        if (links != null) {
          links.start(source, at, to, node);
          any |= links.leadingTo(node) > 0;
        }
      }
      return any;
    }

    private @Nullable Batch load(int wanted) {
      Batch source = input.next(wanted);
      if (source != null) {
        loadLists(source);
      }
      batch = source;
      row = -1;
      return source;
    }

    /** A list that all tuples share thins out the others, which are then quick to sort. */
    private void loadLists(Batch source) {
      int[][] searched =
          stage.toBound() && loaded.length == 1 ? sources.get(0).between(source) : null;
      if (searched != null) {
        loaded[0] = searched;
        return;
      }
      int shared = 0;
      while (shared < loaded.length
          && !(loaded.length > 1 && sources.get(shared).isOneFor(source))) {
        shared++;
      }
      NodeSet among = null;
      if (shared < loaded.length) {
        loaded[shared] = sources.get(shared).of(source, null);
        among = source.run.keep(IntersectOperator.this, source.run.view::newSet);
        among.clear();
        for (int node : loaded[shared][0]) {
          among.add(node);
        }
      }
      for (int i = 0; i < loaded.length; i++) {
        loaded[i] = i == shared ? loaded[i] : sources.get(i).of(source, among);
      }
    }

    private Batch start(Batch source, int at) {
      for (int i = 0; i < loaded.length; i++) {
        lists[i] = loaded[i][at];
      }
      if (stage.toBound()) {
        lists[loaded.length] = new int[] {source.numbers(to)[at]};
      }
      common.start(lists);
      recounted = NodeColumn.NONE;
      return source;
    }
  }
}
