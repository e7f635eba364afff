package dev.tuplegraph.schema.internal.step;

/** Says that existing rows get the value of a new column from a formula over their old columns. */
public record Fill(String owner, String column, Formula formula) {}
