package dev.tuplegraph.graph.internal.query.plan;

import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One column of the tuples that flow through a plan. It holds nodes or plain values. A stage fills
 * it, unless it has a {@link Derivation}: then it is worked out for a batch when it is first read.
 *
 * <p>Variables are equal if their slots are. Only the binder calls the methods that change one.
 */
public final class Variable {
  private final String name;
  private final int slot;
  private final List<TypeDef> types;
  private final boolean withDeleted;
  private final @Nullable Derivation derivation;
  private final @Nullable ColumnType<?> valueType;
  private final Reads reads;

  /** What the plan reads of the variable's nodes beyond their keys. */
  private static final class Reads {
    boolean columns;
    boolean players;
    boolean wholeNodes;
    final Set<Integer> positions = new HashSet<>();
  }

  public Variable(
      String name,
      int slot,
      List<TypeDef> types,
      boolean withDeleted,
      @Nullable Derivation derivation) {
    this(name, slot, types, withDeleted, derivation, null, new Reads());
  }

  /** A variable for the values of a type, which a stage gives. */
  public Variable(int slot, ColumnType<?> valueType) {
    this("", slot, List.of(), false, null, valueType, new Reads());
  }

  private Variable(
      String name,
      int slot,
      List<TypeDef> types,
      boolean withDeleted,
      @Nullable Derivation derivation,
      @Nullable ColumnType<?> valueType,
      Reads reads) {
    this.valueType = valueType;
    this.name = name;
    this.slot = slot;
    this.types = types;
    this.withDeleted = withDeleted;
    this.derivation = derivation;
    this.reads = reads;
  }

  /** The same variable where its nodes are known to be of these types. */
  public Variable narrowedTo(List<TypeDef> fewer) {
    return new Variable(name, slot, fewer, withDeleted, derivation, valueType, reads);
  }

  /** What a pattern calls it; empty where the query gives it no name. */
  public String name() {
    return name;
  }

  public int slot() {
    return slot;
  }

  /** What its nodes can be, not counting subtypes; empty for plain values. */
  public List<TypeDef> types() {
    return types;
  }

  /** The type of its values; null for nodes, and for what only the engine uses, such as a walk. */
  public @Nullable ColumnType<?> valueType() {
    return valueType;
  }

  /** Whether it may hold soft-deleted rows or, for relations, sees their soft-deleted players. */
  public boolean withDeleted() {
    return withDeleted;
  }

  public @Nullable Derivation derivation() {
    return derivation;
  }

  /**
   * The variable that a stage fills and that this one is derived from; itself if a stage fills it.
   */
  public Variable root() {
    return derivation == null ? this : derivation.from().root();
  }

  /** Whether it is {@code other}, or is derived from it in any number of steps. */
  public boolean comesFrom(Variable other) {
    return equals(other) || (derivation != null && derivation.from().comesFrom(other));
  }

  public boolean readsColumns() {
    return reads.columns;
  }

  public boolean readsPlayers() {
    return reads.players;
  }

  /** Whether the nodes are needed whole, and not only the {@link #columnsRead}. */
  public boolean readsWholeNodes() {
    return reads.wholeNodes;
  }

  /** The positions of the columns that are read one by one. */
  public Set<Integer> columnsRead() {
    return reads.positions;
  }

  public void needColumns() {
    reads.columns = true;
    reads.wholeNodes = true;
  }

  public void needForeignKeys() {
    reads.columns = true;
  }

  public void needColumn(int position) {
    reads.columns = true;
    reads.positions.add(position);
  }

  public void needPlayers() {
    reads.players = true;
  }

  /** Its types as messages name them. */
  public String describe() {
    return types.stream().map(TypeDef::toString).collect(Collectors.joining(" or "));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Variable variable && slot == variable.slot;
  }

  @Override
  public int hashCode() {
    return slot;
  }

  @Override
  public String toString() {
    return name;
  }
}
