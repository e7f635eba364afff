package dev.tuplegraph.graph.internal.find;

import dev.tuplegraph.graph.internal.link.GivenPlayers;
import dev.tuplegraph.graph.internal.link.IndexedPlayers;
import dev.tuplegraph.graph.internal.link.LinkReader;
import dev.tuplegraph.graph.internal.link.LinkType;
import dev.tuplegraph.graph.internal.link.Players;
import dev.tuplegraph.graph.internal.link.StoredLink;
import dev.tuplegraph.graph.internal.link.Violations;
import dev.tuplegraph.schema.internal.expr.Clause;
import dev.tuplegraph.schema.internal.select.Selection;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds a relation between exactly the given players. What it reads makes a racing link conflict.
 */
public final class SamePlayers {
  private SamePlayers() {}

  /** The relation, with its columns, or null. */
  public static @Nullable StoredLink find(LinkReader reader, LinkType type, Map<String, ?> given) {
    Players players = new GivenPlayers(reader.rows().types(), type.def()).addAll(given).players();
    Violations.checkCounts(type.def(), players);
    LinkSpec spec = new LinkSpec(type.def().name(), given, Clause.always(), Selection.ALL);
    for (Iterator<StoredLink> found = new LinkSearch(reader, spec).links(true); found.hasNext(); ) {
      StoredLink link = found.next();
      if (IndexedPlayers.same(type.def(), link.players(), players)) {
        return link;
      }
    }
    return null;
  }
}
