package dev.tuplegraph.language.internal.function;

import dev.tuplegraph.graph.internal.query.plan.Accumulator;
import dev.tuplegraph.language.internal.value.ValueKind;
import java.util.function.Supplier;

/**
 * An aggregate function.
 *
 * @param arguments 1, or 2 if its accumulator is given lists of two elements
 * @param holdsValues whether its state grows with the number of rows
 * @param start makes the state for one group
 */
public record Aggregate(
    int arguments, ValueKind result, boolean holdsValues, Supplier<Accumulator> start) {}
