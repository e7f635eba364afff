package dev.tuplegraph.schema.internal.draft;

import dev.tuplegraph.schema.SchemaException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A declared table. */
public final class TableDraft extends TypeDraft {
  /** A many-to-many association: its name, junction table, and that table's key to the far side. */
  public record Junction(String name, String through, String to) {}

  public @Nullable String parent;
  public List<String> primaryKey = List.of();
  public boolean expires;
  public @Nullable Duration timeToLive;
  public @Nullable Class<?> recordClass;
  public final List<ForeignKeyDraft> foreignKeys = new ArrayList<>();
  public final List<Junction> junctions = new ArrayList<>();
  public final List<ComputedColumn> computed = new ArrayList<>();

  public TableDraft(String name) {
    super(name);
  }

  /** Sets the primary key, unless a different one was declared before. */
  public void declarePrimaryKey(List<String> key) {
    if (!primaryKey.isEmpty() && !primaryKey.equals(key)) {
      throw new SchemaException(
          "%s declares two primary keys, %s and %s; make one of them a unique key"
              .formatted(this, primaryKey, key));
    }
    primaryKey = key;
  }

  /** Whether no other of its foreign keys leads where {@code key} does. */
  public boolean isOnlyKeyToTarget(ForeignKeyDraft key) {
    return foreignKeys.stream().filter(other -> other.target.equals(key.target)).count() == 1;
  }

  /** Names its associations as {@code other}, another declaration of this table, does. */
  public void adoptAssociationNames(TableDraft other) {
    for (ForeignKeyDraft key : foreignKeys) {
      for (ForeignKeyDraft named : other.foreignKeys) {
        if (key.sameEnds(named)) {
          key.label = named.label;
          key.inverse = named.inverse;
        }
      }
    }
    junctions.clear();
    junctions.addAll(other.junctions);
  }

  @Override
  public TableDraft copy() {
    TableDraft copy = new TableDraft(name);
    copyInto(copy);
    copy.parent = parent;
    copy.primaryKey = primaryKey;
    copy.expires = expires;
    copy.timeToLive = timeToLive;
    copy.recordClass = recordClass;
    foreignKeys.forEach(key -> copy.foreignKeys.add(key.copy()));
    copy.junctions.addAll(junctions);
    copy.computed.addAll(computed);
    return copy;
  }

  @Override
  public String toString() {
    return "table '" + name + "'";
  }
}
