package dev.tuplegraph.graph.internal.query.run.search;

import dev.tuplegraph.graph.internal.query.plan.Returning;
import dev.tuplegraph.graph.internal.query.run.move.Move;
import dev.tuplegraph.graph.internal.store.adjacency.Neighbours;
import dev.tuplegraph.graph.internal.store.adjacency.NodeIndex;
import java.util.Arrays;

/** Finds the shortest way from a node back to itself that crosses no link twice. */
public final class Cycles {
  private final boolean eitherWay;
  private final NodeIndex met = new NodeIndex();

  /** For each node that was met, its distance, and which of the start's links led to it. */
  private int[] depths = new int[16];

  private int[] branches = new int[16];
  private int links;
  private int best = Integer.MAX_VALUE;

  private Cycles(int start, boolean eitherWay) {
    this.eitherWay = eitherWay;
    met.add(start);
  }

  /** Its number of moves, or -1 if it has more than {@code most}. */
  public static int shortest(Move move, int start, int most, Returning how) {
    Cycles search = new Cycles(start, how == Returning.EITHER_WAY);
    for (int from = 0, depth = 0; how != Returning.NEVER && from < search.met.size(); depth++) {
      // A cycle over links that lead both ways is found from its two halves.
      long least = search.eitherWay ? 2L * depth + 1 : depth + 1L;
      if (least > most || least >= search.best) {
        break;
      }
      int to = search.met.size();
      Move.Cursor cursor = move.from(search.met.nodes(), from, to);
      for (Neighbours page = cursor.next(); page != null; page = cursor.next()) {
        for (int node : page.nodes()) {
          search.cross(cursor.source(), node);
        }
      }
      from = to;
    }
    return search.best <= most && search.best < Integer.MAX_VALUE ? search.best : -1;
  }

  private void cross(int source, int node) {
    int branch = source == 0 ? ++links : branches[source];
    int known = met.size();
    int place = met.add(node);
    if (place == known) {
      depths = place < depths.length ? depths : Arrays.copyOf(depths, 2 * place);
      branches = place < branches.length ? branches : Arrays.copyOf(branches, 2 * place);
      depths[place] = depths[source] + 1;
      branches[place] = branch;
    } else if (place == 0 ? !eitherWay || source == 0 : eitherWay && branches[place] != branch) {
      best = Math.min(best, depths[source] + 1 + depths[place]);
    }
  }
}
