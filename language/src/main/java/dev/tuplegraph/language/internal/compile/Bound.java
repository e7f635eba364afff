package dev.tuplegraph.language.internal.compile;

import dev.tuplegraph.core.internal.key.ByteKey;
import dev.tuplegraph.graph.internal.query.plan.Reference;
import dev.tuplegraph.graph.internal.query.plan.Scalar;
import dev.tuplegraph.graph.internal.query.plan.Tuple;
import dev.tuplegraph.graph.internal.query.plan.Variable;
import dev.tuplegraph.language.QueryException;
import dev.tuplegraph.language.internal.model.AnyType;
import dev.tuplegraph.language.internal.model.Execution;
import dev.tuplegraph.language.internal.model.PropertyTypes;
import dev.tuplegraph.language.internal.syntax.Place;
import dev.tuplegraph.language.internal.value.EdgeId;
import dev.tuplegraph.language.internal.value.NodeId;
import dev.tuplegraph.language.internal.value.ValueKind;
import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.expr.Field;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An expression with its names resolved: how to work it out, and what else is known of it.
 *
 * @param reads the variables that stages must fill first
 * @param random whether it may differ each time that it is read
 * @param queries whether it has a subquery
 */
record Bound(
    Function<Tuple, @Nullable Object> reader,
    Set<Variable> reads,
    ValueKind kind,
    boolean random,
    boolean queries,
    Facts facts) {

  /** What it costs to read, and whether a write can change what is read. */
  enum Standing {
    /** A constant or a variable of plain values, which no write changes. */
    FIXED,
    /** A column, or a part of a match. */
    CHEAP,
    COMPUTED
  }

  /**
   * What lets the plan do better than to call the reader.
   *
   * @param typed the same value in a type of the engine
   * @param entity the variable of the node or link that it is
   * @param present whether that variable, or the one of its column, is never empty
   * @param types what it can be as a node or link; empty if that is not known
   * @param element the kind of its elements, if it is a list
   * @param length its number of relationships, if it is a matched path or a list of those
   */
  record Facts(
      Standing standing,
      @Nullable Reference typed,
      @Nullable Variable entity,
      boolean present,
      List<TypeDef> types,
      ValueKind element,
      @Nullable ToIntFunction<Tuple> length) {
    static final Facts NONE = of(Standing.COMPUTED, List.of(), ValueKind.ANY);

    /** Its {@code entity}, if that is never empty. */
    @Nullable Variable presentEntity() {
      return present ? entity : null;
    }

    static Facts of(Standing standing, List<TypeDef> types, ValueKind element) {
      return new Facts(standing, null, null, false, types, element, null);
    }
  }

  /** One that is worked out from some others. */
  static Bound of(ValueKind kind, Function<Tuple, @Nullable Object> reader, Bound... parts) {
    return of(kind, reader, List.of(parts));
  }

  static Bound of(
      ValueKind kind, Function<Tuple, @Nullable Object> reader, Collection<Bound> parts) {
    Set<Variable> reads = new LinkedHashSet<>();
    parts.forEach(part -> reads.addAll(part.reads));
    return new Bound(
        reader,
        reads,
        kind,
        parts.stream().anyMatch(Bound::random),
        parts.stream().anyMatch(Bound::queries),
        Facts.NONE);
  }

  static Bound constant(@Nullable Object value) {
    return of(ValueKind.of(value), tuple -> value)
        .with(Facts.of(Standing.FIXED, List.of(), ValueKind.ANY));
  }

  /** One that reads some variables itself. */
  static Bound reading(
      Collection<Variable> variables,
      ValueKind kind,
      Function<Tuple, @Nullable Object> reader,
      Facts facts) {
    return new Bound(reader, new LinkedHashSet<>(variables), kind, false, false, facts);
  }

  /** A variable that holds values of the language. */
  static Bound variable(Variable variable, ValueKind kind, List<TypeDef> types, ValueKind element) {
    return reading(
        List.of(variable),
        kind,
        tuple -> tuple.value(variable),
        Facts.of(Standing.FIXED, types, element));
  }

  /** A column, or a variable with the values of a column type. Its kind is left to the run. */
  static Bound typed(Reference reference, Standing standing, boolean present) {
    Field<Tuple> field = reference.field();
    return reading(
        reference.variables(),
        ValueKind.ANY,
        tuple -> PropertyTypes.read(field.type(), field.read(tuple)),
        new Facts(standing, reference, null, present, List.of(), ValueKind.ANY, null));
  }

  /** A variable of nodes or, for a relationship, of the links of its one type. */
  static Bound entity(Variable variable, ValueKind kind, boolean present) {
    String type = variable.types().get(0).name();
    Function<Tuple, @Nullable Object> reader =
        tuple -> {
          byte[] key = tuple.key(variable);
          return key == null
              ? null
              : kind == ValueKind.NODE ? NodeId.of(key) : new EdgeId(type, new ByteKey(key), null);
        };
    return reading(
        List.of(variable),
        kind,
        reader,
        new Facts(Standing.CHEAP, null, variable, present, variable.types(), ValueKind.ANY, null));
  }

  @Nullable Object read(Tuple tuple) {
    return reader.apply(tuple);
  }

  /** A function of its values that is null where it is. */
  Bound map(ValueKind result, BiFunction<Tuple, Object, @Nullable Object> function) {
    return of(
        result,
        tuple -> {
          Object value = reader.apply(tuple);
          return value == null ? null : function.apply(tuple, value);
        },
        this);
  }

  /** Whether a run can work it out once, before it reads any row. */
  boolean isConstant() {
    return reads.isEmpty() && !random && !queries;
  }

  /** A constant that each run works out once, when it is first read. */
  Bound once() {
    return new Bound(
        tuple -> Execution.of(tuple).once(reader, tuple),
        reads,
        kind,
        false,
        false,
        Facts.of(Standing.FIXED, facts.types, facts.element));
  }

  Bound with(Facts known) {
    return new Bound(reader, reads, kind, random, queries, known);
  }

  Bound withElements(ValueKind element, List<TypeDef> types) {
    return with(Facts.of(facts.standing, types, element));
  }

  /** The same, once some of the variables that it reads are its own to fill. */
  Bound filling(Variable... own) {
    Set<Variable> rest = new LinkedHashSet<>(reads);
    List.of(own).forEach(rest::remove);
    return new Bound(reader, rest, kind, random, queries, facts);
  }

  /** The same with a place for the errors that have none. */
  Bound at(Place place) {
    Function<Tuple, @Nullable Object> located =
        tuple -> {
          try {
            return reader.apply(tuple);
          } catch (QueryException e) {
            throw place.locate(e);
          }
        };
    return new Bound(located, reads, kind, random, queries, facts);
  }

  /** Refuses it if it cannot be of any of these kinds, and otherwise returns it. */
  Bound expecting(Place place, ValueKind... kinds) {
    if (kinds.length > 0 && Stream.of(kinds).noneMatch(kind::mayBe)) {
      throw place.error(
          QueryException.Fault.TYPE,
          "Expected %s, but %.80s is %s"
              .formatted(
                  Stream.of(kinds).map(String::valueOf).collect(Collectors.joining(" or ")),
                  place,
                  kind));
    }
    return this;
  }

  /** For the engine, as a value of some type. */
  Reference as(String text, ColumnType<?> type, Function<Tuple, @Nullable Object> value) {
    return new Reference(text, List.copyOf(reads), null, new Field<>(type, value));
  }

  /** For the engine, as a value of the language. */
  Scalar scalar(String text) {
    return scalar(as(text, AnyType.ANY, reader));
  }

  static Scalar scalar(Reference reference) {
    return new Scalar(reference, reference.field());
  }

  /** For the engine, in the quickest form that is equal just where its values are equivalent. */
  Reference identity(String text) {
    Variable entity = facts.entity;
    if (entity != null) {
      return as(text, Types.INT, tuple -> tuple.number(entity) < 0 ? null : tuple.number(entity));
    }
    return sortable(text);
  }

  /** For the engine, in the quickest form that sorts as its values do. */
  Reference sortable(String text) {
    Reference typed = facts.typed;
    return typed != null && PropertyTypes.sortsAlike(typed.field().type())
        ? typed
        : as(text, AnyType.ANY, reader);
  }
}
