package dev.tuplegraph.graph.internal.query.run;

import dev.tuplegraph.graph.internal.query.plan.BoundStep;
import dev.tuplegraph.graph.internal.query.plan.Join;
import dev.tuplegraph.graph.internal.query.plan.Ordering;
import dev.tuplegraph.graph.internal.query.plan.Trail;
import dev.tuplegraph.graph.internal.query.plan.Uniqueness;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.graph.internal.query.plan.Walking;
import dev.tuplegraph.graph.internal.query.run.move.Move;
import dev.tuplegraph.graph.internal.store.adjacency.ListBuilder;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.store.adjacency.NodeSet;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Continues each tuple in every way that a move allows. Its batches do not depend on what is
 * cached.
 */
final class Expansion implements Flow {
  /** From this many hops on, it is cheaper to count walks than to list all but their last hop. */
  private static final int TALLIED_HOPS = 3;

  private final Run run;
  private final Stepping how;
  private final Join join;
  private final Fanout fanout;
  private final @Nullable NodeSet seen;
  private final List<Object> trails = new ArrayList<>();
  private ListBuilder links = new ListBuilder(0);
  private @Nullable Neighbours page;
  private int index;

  Expansion(Run run, Stepping how, Fanout fanout, @Nullable NodeSet seen) {
    this.run = run;
    this.how = how;
    this.join = how.join();
    this.fanout = fanout;
    this.seen = seen;
  }

  /** Whether each neighbour gives a tuple, whatever it is. */
  private boolean takesAll() {
    Walking walking = how.walking();
    return seen == null
        && !how.toBound()
        && !how.linkBound()
        && (walking == null || walking.uniqueness() == Uniqueness.NONE);
  }

  @Override
  public int presorted(Ordering order) {
    return fanout.input.presorted(order);
  }

  @Override
  public @Nullable Batch next(int wanted) {
    run.view.check();
    if (page == null) {
      if (!fanout.nextBatch(wanted)) {
        return null;
      }
      page = fanout.nextInBatch();
    }
    Extensions out = new Extensions();
    boolean plain = takesAll() && how.walking() == null;
    while (page != null && out.size() < wanted) {
      if (index == page.size()) {
        page = fanout.nextInBatch();
        index = 0;
      } else if (plain) {
        int count = Math.min(page.size() - index, wanted - out.size());
        out.addAll(fanout.cursor().source(), page.nodes(), index, count);
        if (join.link() != null) {
          links.addAll(page, index, count);
        }
        index += count;
      } else {
        offer(page, out);
        index++;
      }
    }
    return finish(out);
  }

  private void offer(Neighbours neighbours, Extensions out) {
    int node = neighbours.node(index);
    int row = fanout.cursor().source();
    Batch source = fanout.batch().at(row);
    if ((seen != null && seen.contains(node))
        || (how.toBound() && source.numbers(join.to())[row] != node)) {
      return;
    }
    Walking walking = how.walking();
    Variable link = join.link();
    if (link != null) {
      if (how.linkBound()
          && !Arrays.equals(
              run.view.crossedKey(crossed(), neighbours.id(index)), source.key(link))) {
        return;
      }
      links.add(node, neighbours, index);
    } else if (walking != null) {
      Trail base = (Trail) Objects.requireNonNull(source.value(walking.trail()));
      Trail trail = fanout.cursor().extend(base, index);
      if (walking.uniqueness() != Uniqueness.NONE
          && trail.repeatsAfter(base, walking.uniqueness())) {
        return;
      }
      trails.add(walking.counts() ? trail.withSteps(base.steps() + 1) : trail);
    }
    if (seen != null) {
      seen.add(node);
    }
    out.add(row, node);
  }

  private TypeDef crossed() {
    return Objects.requireNonNull(((BoundStep.Single) join.step()).hop().crossed());
  }

  private Batch finish(Extensions out) {
    Batch batch = out.build(fanout.batch(), how.carried(), join.to());
    Walking walking = how.walking();
    if (join.link() != null) {
      batch.with(join.link(), NodeColumn.ofLinks(run.view, crossed(), links.build()));
      links = new ListBuilder(0);
    } else if (walking != null) {
      batch.with(walking.trail(), trails.toArray());
      trails.clear();
    }
    return batch;
  }

  @Override
  public long count() {
    if (!takesAll()) {
      return Flow.super.count();
    }
    Deque<Move> moves = new ArrayDeque<>();
    Expansion first = this;
    for (;
        first.fanout.taken == null
            && first.fanout.input instanceof Expansion before
            && before.takesAll()
            && before.join.to().equals(first.join.from());
        first = before) {
      moves.addFirst(first.fanout.move);
    }
    if (moves.size() + 1 >= TALLIED_HOPS) {
      return Tally.count(first, first.join.to(), List.copyOf(moves));
    }
    long count = 0;
    for (Neighbours next = fanout.next(ALL); next != null; next = fanout.next(ALL)) {
      count += next.size();
    }
    return count;
  }
}
