package dev.tuplegraph.graph.internal.store.hop;

import dev.tuplegraph.core.internal.engine.KeyValue;
import dev.tuplegraph.core.internal.key.Bytes;
import dev.tuplegraph.core.internal.key.KeyReader;
import dev.tuplegraph.core.internal.key.KeyWriter;
import dev.tuplegraph.core.internal.value.Kind;
import dev.tuplegraph.core.internal.value.Values;
import dev.tuplegraph.graph.internal.store.adjacency.Edges;
import dev.tuplegraph.graph.internal.store.adjacency.ListBuilder;
import dev.tuplegraph.graph.internal.store.adjacency.ListLayout;
import dev.tuplegraph.graph.internal.store.link.RoleEntries;
import dev.tuplegraph.graph.internal.store.view.GraphView;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.layout.Layout;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** From a relation to the players of one role; of a symmetric relation, to each of its players. */
final class OffHop implements Hop, ListLayout {
  private final RoleDef role;
  private final RelationDef relation;
  private final byte[] nodePrefix;
  private final byte[] entryPrefix;
  private final byte[] rolePart;
  private final List<Stretch> stretches;

  OffHop(RoleDef role) {
    this.role = role;
    relation = role.relation();
    nodePrefix = Layout.prefix(relation.storedName());
    entryPrefix = Layout.relationPrefix(relation.storedName());
    rolePart = relation.symmetric() ? new byte[0] : Layout.prefix(role.storedName());
    stretches =
        (relation.symmetric() ? relation.roles() : List.of(role))
            .stream()
                .sorted(Comparator.comparing(far -> Layout.prefix(far.storedName()), Bytes.ORDER))
                .map(far -> new Stretch(null, far, null))
                .toList();
  }

  @Override
  public List<TypeDef> targets() {
    return role.players();
  }

  @Override
  public RelationDef crossed() {
    return relation;
  }

  @Override
  public boolean passesThrough() {
    return false;
  }

  @Override
  public Hop reversed() {
    return new OntoHop(role);
  }

  @Override
  public Edges edges(GraphView view) {
    return view.visible(view.stored(this), targets());
  }

  @Override
  public RelationDef holder() {
    return relation;
  }

  @Override
  public List<Stretch> stretches() {
    return stretches;
  }

  @Override
  public boolean isOneKey() {
    return !relation.symmetric();
  }

  @Override
  public byte @Nullable [] prefix(byte[] node) {
    return Bytes.startsWithParts(node, nodePrefix)
        ? new KeyWriter(entryPrefix)
            .raw(node, nodePrefix.length, node.length)
            .raw(rolePart)
            .toBytes()
        : null;
  }

  @Override
  public void decode(Input in, ListBuilder out) {
    long id = new KeyReader(in.node(), nodePrefix.length).nextLong();
    Set<Integer> seen = new HashSet<>();
    for (KeyValue entry : in.entries()) {
      // The scan of a symmetric relation also meets the record of its columns.
      if (Values.kind(entry.value()) == Kind.REFS) {
        for (byte[] player : RoleEntries.decode(entry.value())) {
          int node = in.numbers().number(player);
          if (seen.add(node)) {
            out.add(node, id);
          }
        }
      }
    }
  }
}
