package dev.tuplegraph.schema.internal.draft;

import dev.tuplegraph.schema.ColumnType;
import dev.tuplegraph.schema.Generated;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A declared column. */
public final class ColumnDraft {
  /** Unique within a table and all its relatives, and never reused; 0 until assigned. */
  public int id;

  public String name;
  public ColumnType<?> type;
  public boolean notNull;
  public @Nullable Object defaultValue;
  public @Nullable Generated generated;

  /** What rows written before the column was added read. */
  public @Nullable Object absentValue;

  public final List<Check<Object>> checks = new ArrayList<>();

  /** Whether it came from a record component, so that the builder may still refine it. */
  public boolean fromRecord;

  /** False if the store has it but the schema given when opening does not. */
  public boolean declared = true;

  public ColumnDraft(String name, ColumnType<?> type) {
    this.name = name;
    this.type = type;
  }

  /** An independent copy. */
  public ColumnDraft copy() {
    ColumnDraft copy = new ColumnDraft(name, type);
    copy.id = id;
    copy.notNull = notNull;
    copy.defaultValue = defaultValue;
    copy.generated = generated;
    copy.absentValue = absentValue;
    copy.checks.addAll(checks);
    copy.fromRecord = fromRecord;
    copy.declared = declared;
    return copy;
  }
}
