package dev.tuplegraph.graph.internal.view;

import dev.tuplegraph.graph.internal.link.NodeType;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Condition;
import dev.tuplegraph.schema.SchemaException;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.draft.Names;
import dev.tuplegraph.schema.internal.expr.Columns;
import dev.tuplegraph.schema.internal.expr.Compiler;
import dev.tuplegraph.schema.internal.expr.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The columns of nodes that may be of several types. A name is null in the types that lack it. A
 * dotted name goes through a role of a relation or a foreign key of a row. Resolve all names before
 * the first {@link #read}, which fetches what they need for a whole batch.
 */
public final class NodeColumns implements Columns<Item> {
  /** A column that is worked out for a batch of items at once. */
  public record Derived(ColumnType<?> type, Function<List<Item>, List<?>> values) {}

  private final GraphView view;
  private final List<TypeDef> declared;
  private final Set<TypeDef> concrete = new LinkedHashSet<>();
  private final Map<String, Derived> derived;
  private final List<Function<List<Item>, List<?>>> slots = new ArrayList<>();
  private final Map<String, Field<Item>> fields = new HashMap<>();
  private final Map<String, Beyond> beyond = new HashMap<>();

  private record Beyond(NodeColumns columns, int slot) {}

  public NodeColumns(GraphView view, List<TypeDef> types) {
    this(view, types, Map.of());
  }

  public NodeColumns(GraphView view, List<TypeDef> types, Map<String, Derived> derived) {
    this.view = view;
    this.declared = types;
    this.derived = derived;
    for (TypeDef type : types) {
      concrete.add(type);
      if (type instanceof TableDef table) {
        concrete.addAll(table.subtypes());
      }
    }
  }

  public GraphView view() {
    return view;
  }

  public Compiler<Item> compiler() {
    return new Compiler<>(this, view.txn().now());
  }

  /** As {@link Items#read}, with all that the resolved names need. */
  public List<@Nullable Item> read(List<byte[]> keys) {
    List<@Nullable Item> items = Items.read(view.rows(), keys);
    if (slots.isEmpty()) {
      return items;
    }
    List<Item> present = new ArrayList<>(items.size());
    for (Item item : items) {
      if (item != null) {
        item.extras = new Object[slots.size()];
        present.add(item);
      }
    }
    for (int slot = 0; slot < slots.size(); slot++) {
      List<?> values = slots.get(slot).apply(present);
      for (int i = 0; i < present.size(); i++) {
        present.get(i).extras[slot] = values.get(i);
      }
    }
    return items;
  }

  /** Compiles a condition into a function that says which of some node keys meet it. */
  public Function<List<byte[]>, boolean[]> test(Condition condition) {
    Predicate<Item> predicate = compiler().predicate(condition);
    return keys -> {
      List<@Nullable Item> items = read(keys);
      boolean[] passes = new boolean[keys.size()];
      for (int i = 0; i < passes.length; i++) {
        Item item = items.get(i);
        passes[i] = item != null && predicate.test(item);
      }
      return passes;
    };
  }

  @Override
  public Field<Item> field(String name) {
    return fields.computeIfAbsent(name, this::resolve);
  }

  @Override
  public String describe() {
    return declared.stream().map(TypeDef::toString).collect(Collectors.joining(" or "));
  }

  private Field<Item> resolve(String name) {
    Derived extra = derived.get(name);
    if (extra != null) {
      int slot = addSlot(extra.values());
      return new Field<>(extra.type(), item -> item.extras[slot]);
    }
    Field<Item> own = OwnColumns.field(concrete, name);
    if (own != null) {
      return own;
    }
    Pointer pointer = Pointer.named(view, concrete, name);
    if (pointer != null && pointer.isRole()) {
      int slot = addSlot(pointer::refs);
      return new Field<>(new NodeType(view.rows().types()), item -> item.extras[slot]);
    }
    for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
      Beyond far = beyond.computeIfAbsent(name.substring(0, dot), this::follow);
      if (far != null) {
        return far.columns()
            .field(name.substring(dot + 1))
            .through(item -> (Item) item.extras[far.slot()]);
      }
    }
    throw unknown(name);
  }

  private @Nullable Beyond follow(String name) {
    Pointer pointer = Pointer.named(view, concrete, name);
    if (pointer == null) {
      return null;
    }
    NodeColumns far = new NodeColumns(view, pointer.targets());
    return new Beyond(far, addSlot(items -> pointer.read(items, far)));
  }

  private int addSlot(Function<List<Item>, List<?>> values) {
    slots.add(values);
    return slots.size() - 1;
  }

  private SchemaException unknown(String name) {
    Set<String> known = new LinkedHashSet<>(derived.keySet());
    for (TypeDef type : concrete) {
      if (type instanceof RelationDef relation) {
        relation.roles().forEach(role -> known.add(role.name()));
      }
      known.addAll(view.rows().types().get(type).shape().columns());
    }
    return Names.unknown(describe(), "column", name, known);
  }
}
