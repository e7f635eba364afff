package dev.tuplegraph.graph.internal.traversal;

import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.graph.internal.view.GraphView;
import dev.tuplegraph.graph.internal.view.Liveness;
import dev.tuplegraph.graph.internal.view.NodeSieve;
import dev.tuplegraph.graph.internal.walk.Stages;
import dev.tuplegraph.graph.internal.walk.Walks;
import dev.tuplegraph.schema.NodeRef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.query.TableQuery;
import dev.tuplegraph.schema.internal.row.StoredRow;
import dev.tuplegraph.schema.internal.select.Iterators;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Where a traversal begins. */
sealed interface Start {
  /**
   * Begins the walks.
   *
   * @param hopsFirst whether a hop follows at once, which finds nothing from an absent node
   */
  Pipeline open(Stages stages, boolean hopsFirst);

  /** At nodes that the caller names. */
  record Refs(List<NodeRef> refs) implements Start {
    @Override
    public Pipeline open(Stages stages, boolean hopsFirst) {
      GraphView view = stages.view();
      List<TypeDef> types = new ArrayList<>(1);
      List<byte[]> keys = new ArrayList<>(refs.size());
      boolean unchecked = hopsFirst;
      for (NodeRef ref : refs) {
        TypeDef type = view.catalog().type(ref.type());
        byte[] key = view.rows().types().get(type).keys().parse(ref.key());
        if (!types.contains(type)) {
          types.add(type);
          unchecked &= !Liveness.canHide(view.catalog(), type);
        }
        // A reference that names a subtype does not name a row of another with the same key.
        if (type.equals(type.root()) || view.rows().shows(type, view.rows().stored(key))) {
          keys.add(key);
        }
      }
      Walks walks = stages.start(keys.iterator());
      if (!unchecked) {
        walks =
            stages.keep(
                walks, new NodeSieve(view, nodes -> Liveness.of(view.rows(), view.keys(nodes))));
      }
      return new Pipeline(stages, walks, types);
    }
  }

  /** At the rows that a table query finds, in its order. */
  record Rows(TableQuery<?> query) implements Start {
    @Override
    public Pipeline open(Stages stages, boolean hopsFirst) {
      Txn txn = stages.view().txn();
      Iterator<StoredRow> rows = Iterators.filter(query.storedRows(txn), row -> row.isLive(txn));
      TypeDef table = stages.view().catalog().table(query.table());
      return new Pipeline(
          stages, stages.start(Iterators.map(rows, StoredRow::key)), List.of(table));
    }
  }
}
