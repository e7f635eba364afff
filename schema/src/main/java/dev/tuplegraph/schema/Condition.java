package dev.tuplegraph.schema;

/**
 * A test on a row that is true, false or unknown, as in SQL. Only rows for which it is true match.
 * Conditions are immutable, come from {@link Conditions} and are not implemented by users. Column
 * names and operand types are checked when the query runs, even if there are no rows.
 */
public interface Condition {}
