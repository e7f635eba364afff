package dev.tuplegraph.schema.internal.step;

import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Types;
import dev.tuplegraph.schema.internal.type.ArrayType;
import dev.tuplegraph.schema.internal.type.DecimalType;
import dev.tuplegraph.schema.internal.type.EnumType;
import dev.tuplegraph.schema.internal.type.TextType;
import java.util.List;
import java.util.Map;

/** Recognises changes of type that no stored value or key has to follow. */
final class Widening {
  private static final Map<ColumnType<?>, List<ColumnType<?>>> WIDER =
      Map.of(Types.INT, List.of(Types.LONG), Types.UINT, List.of(Types.LONG, Types.ULONG));

  private Widening() {}

  /** Whether every value of {@code narrow} is one of {@code wide}, stored and keyed alike. */
  static boolean holdsAll(ColumnType<?> wide, ColumnType<?> narrow) {
    if (wide.name().equals(narrow.name())) {
      return true;
    } else if (wide instanceof ArrayType<?> a && narrow instanceof ArrayType<?> b) {
      return holdsAll(a.element(), b.element());
    } else if (wide instanceof EnumType labels) {
      return narrow instanceof EnumType fewer && labels.labels().containsAll(fewer.labels());
    } else if (wide instanceof TextType a && narrow instanceof TextType b) {
      return a.maxLength() >= b.maxLength();
    } else if (wide instanceof DecimalType a && narrow instanceof DecimalType b) {
      return a.holdsAll(b);
    }
    return WIDER.getOrDefault(narrow, List.of()).contains(wide);
  }
}
