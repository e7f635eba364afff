package dev.tuplegraph.schema.internal.row;

import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.internal.catalog.TableDef;
import dev.tuplegraph.schema.internal.catalog.TypeDef;
import dev.tuplegraph.schema.internal.type.ArrayType;
import dev.tuplegraph.schema.internal.type.JsonType;
import dev.tuplegraph.schema.internal.type.StringMapType;
import dev.tuplegraph.schema.internal.type.TypedValues;
import java.util.stream.Stream;

/** How the rows of one hierarchy sit in the shared cache, from the cheapest to the most careful. */
enum Caching {
  /** Decoded, with one object for each column. */
  FLAT,
  /** Decoded, with containers in which each stored byte can become an object. */
  NESTED,
  /** As stored, because a caller could change a decoded value. */
  UNDECODED;

  static Caching of(TypeDef def) {
    Stream<TypeDef> family =
        def.root() instanceof TableDef root
            ? Stream.concat(Stream.of(root), root.subtypes().stream())
            : Stream.of(def);
    return family
        .flatMap(type -> type.columns().stream())
        .map(column -> of(column.type()))
        .reduce(FLAT, Caching::max);
  }

  private static Caching of(ColumnType<?> type) {
    if (!TypedValues.isImmutable(type)) {
      return UNDECODED;
    }
    return type instanceof ArrayType || type instanceof JsonType || type instanceof StringMapType
        ? NESTED
        : FLAT;
  }

  Caching max(Caching other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
