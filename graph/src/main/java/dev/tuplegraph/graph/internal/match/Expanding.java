package dev.tuplegraph.graph.internal.match;

import dev.tuplegraph.graph.internal.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.pattern.Stage;
import dev.tuplegraph.graph.internal.pattern.Variable;
import dev.tuplegraph.graph.internal.view.GraphView;
import java.util.Objects;

/** Extends each match by each entry of one neighbour list, a page at a time. */
final class Expanding extends Growing {
  private final Stage.Expand step;
  private final Lists lists;
  private Neighbours[] pages = {};
  private int row;
  private int at;

  Expanding(GraphView view, Flow input, Stage.Expand step, Lists lists) {
    super(view, input);
    this.step = step;
    this.lists = lists;
  }

  @Override
  void load(Chunk in) {
    pages = lists.pages(in);
    row = 0;
    at = 0;
  }

  @Override
  boolean fill(Chunk in, Chunk out) {
    int to = step.join().to().slot();
    Variable link = step.join().link();
    while (row < in.size()) {
      Neighbours page = pages[row];
      for (; at < page.size() && !out.isFull(); at++) {
        if (step.toBound() && page.node(at) != in.get(row, to)) {
          continue;
        }
        int crossed = link == null ? Chunk.NONE : crossed(page.id(at));
        if (link == null) {
          out.set(out.add(in, row), to, page.node(at));
        } else if (!step.linkBound() || crossed == in.get(row, link.slot())) {
          int added = out.add(in, row);
          out.set(added, to, page.node(at));
          out.set(added, link.slot(), crossed);
        }
      }
      if (out.isFull()) {
        return true;
      }
      Neighbours rest = page.rest();
      at = 0;
      if (rest == null) {
        row++;
      } else {
        pages[row] = rest;
      }
    }
    return false;
  }

  @Override
  public long count() {
    if (step.toBound() || step.linkBound()) {
      return super.count();
    }
    long count = 0;
    for (Chunk in = input.next(); in != null; in = input.next()) {
      for (Neighbours first : lists.pages(in)) {
        for (Neighbours page = first; page != null; page = page.rest()) {
          count += page.size();
        }
      }
    }
    return count;
  }

  private int crossed(long id) {
    return view.number(
        view.crossedKey(Objects.requireNonNull(step.join().hops().get(0).crossed()), id));
  }
}
