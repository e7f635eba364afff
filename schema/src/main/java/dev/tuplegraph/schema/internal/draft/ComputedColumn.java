package dev.tuplegraph.schema.internal.draft;

import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Row;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A column that is worked out from a row's stored columns when it is read. */
public record ComputedColumn(
    String name, ColumnType<?> type, Function<Row, ? extends @Nullable Object> formula) {}
