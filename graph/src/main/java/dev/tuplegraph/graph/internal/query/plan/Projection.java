package dev.tuplegraph.graph.internal.query.plan;

import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.graph.internal.store.link.LinkView;
import dev.tuplegraph.graph.internal.store.link.StoredLink;
import dev.tuplegraph.graph.internal.store.row.RowTypes;
import dev.tuplegraph.graph.internal.store.row.StoredNode;
import dev.tuplegraph.schema.Row;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.type.RowShape;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Makes a result row of a tuple: all columns of one node if there is such a variable, then values.
 */
public final class Projection {
  private final RowTypes types;
  private final @Nullable Variable whole;
  private final @Nullable Variable read;
  private final List<String> names;
  private final List<Scalar> values;
  private final @Nullable RowShape fixed;
  private final Map<TypeDef, Wider> widened = new ConcurrentHashMap<>();

  /** A node's columns with the values, and the place of each value among them. */
  private record Wider(RowShape shape, List<Integer> places) {}

  /** {@code read} is the one node that the values are read of, if there is such a node. */
  public Projection(
      RowTypes types,
      @Nullable Variable whole,
      @Nullable Variable read,
      List<String> names,
      List<Scalar> values) {
    this.types = types;
    this.whole = whole;
    this.read = read;
    this.names = names;
    this.values = values;
    this.fixed = whole == null ? RowShape.of(names) : null;
  }

  /** The names of the {@link #values}. */
  public List<String> names() {
    return names;
  }

  /** The values after the node's own columns. */
  public List<Scalar> values() {
    return values;
  }

  /** The variables that stages must fill for it. */
  public Set<Variable> roots() {
    Set<Variable> roots = Scalar.rootsOf(values);
    if (whole != null) {
      roots.add(whole);
    }
    return roots;
  }

  /** The row, or null if its node has gone since it was found. */
  public @Nullable Row row(Tuple tuple) {
    if (fixed != null) {
      return read != null && !tuple.isPresent(read)
          ? null
          : fixed.row(Scalar.readAll(values, tuple));
    }
    StoredNode node = tuple.node(Objects.requireNonNull(whole));
    if (node == null) {
      return null;
    }
    Row own =
        node instanceof StoredLink link
            ? new LinkView(types, link).toRow()
            : node.rowType().row(node.values());
    if (values.isEmpty()) {
      return own;
    }
    Wider wider = widened.computeIfAbsent(node.rowType().def(), type -> widen(own.columns(), type));
    @Nullable Object[] all = new Object[wider.shape.columns().size()];
    for (int i = 0; i < own.columns().size(); i++) {
      all[i] = own.get(i);
    }
    for (int i = 0; i < values.size(); i++) {
      all[wider.places.get(i)] = values.get(i).field().read(tuple);
    }
    return wider.shape.row(all);
  }

  /** An include that is named after a role takes the place of that role's references. */
  private Wider widen(List<String> own, TypeDef type) {
    List<String> all = new ArrayList<>(own);
    for (String name : names) {
      if (!(type instanceof RelationDef relation
          && relation.findRole(name) != null
          && own.contains(name))) {
        addInclude(all, name, Objects.requireNonNull(whole).describe());
      }
    }
    return new Wider(RowShape.of(all), names.stream().map(all::indexOf).toList());
  }

  /** Adds the name of an include to the columns of a result, unless it is taken. */
  public static void addInclude(List<String> columns, String name, String subject) {
    if (columns.contains(name)) {
      throw new InvalidInputException(
          "The result of %s has the column '%s' twice; name the include with as()"
              .formatted(subject, name));
    }
    columns.add(name);
  }
}
