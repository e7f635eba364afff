package dev.tuplegraph.cli.internal.input;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One record of a file.
 *
 * @param number counts the file's records from 0, the same in every pass
 * @param line where the record starts, from 1
 * @param names the column of each value; an empty name marks a value to skip
 * @param values text or null from CSV, and any JSON value from JSON
 * @param problem why the record has no usable values, if it has none
 */
public record InputRow(
    long number,
    long line,
    List<String> names,
    List<@Nullable Object> values,
    @Nullable String problem) {}
