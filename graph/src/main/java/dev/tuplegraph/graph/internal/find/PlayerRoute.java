package dev.tuplegraph.graph.internal.find;

import dev.tuplegraph.core.internal.key.KeyRange;
import dev.tuplegraph.graph.internal.link.InverseEntries;
import dev.tuplegraph.graph.internal.link.LinkReader;
import dev.tuplegraph.graph.internal.link.LinkType;
import dev.tuplegraph.graph.internal.link.PartialLink;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.select.Iterators;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The inverse entries of one player in one role, or in both roles of a symmetric relation. */
record PlayerRoute(LinkType type, RoleDef role, byte[] player) implements Route {
  @Override
  public Iterator<PartialLink> open(LinkReader reader, int expected) {
    List<RoleDef> sides = type.sides(role);
    Iterator<PartialLink> first = side(reader, sides.get(0), expected);
    return sides.size() == 1
        ? first
        : Iterators.generate(new Union(first, side(reader, sides.get(1), expected))::next);
  }

  private Iterator<PartialLink> side(LinkReader reader, RoleDef side, int expected) {
    byte[] prefix = type.inversePrefix(player, side);
    return Iterators.map(
        reader.txn().iterate(KeyRange.prefix(prefix), false, expected),
        entry ->
            PartialLink.ofInverse(
                player, side, InverseEntries.id(entry.key(), prefix.length), entry.value()));
  }

  @Override
  public String describe() {
    return "the relations of the player of '" + role.name() + "'";
  }

  /** Merges by id, so that a relation between a player and itself comes once. */
  private static final class Union {
    private final Iterator<PartialLink> left;
    private final Iterator<PartialLink> right;
    private @Nullable PartialLink a;
    private @Nullable PartialLink b;

    Union(Iterator<PartialLink> left, Iterator<PartialLink> right) {
      this.left = left;
      this.right = right;
    }

    @Nullable PartialLink next() {
      a = a == null && left.hasNext() ? left.next() : a;
      b = b == null && right.hasNext() ? right.next() : b;
      int order = a == null ? 1 : b == null ? -1 : Long.compare(a.id(), b.id());
      PartialLink least = order <= 0 ? a : b;
      a = order <= 0 ? null : a;
      b = order >= 0 ? null : b;
      return least;
    }
  }
}
