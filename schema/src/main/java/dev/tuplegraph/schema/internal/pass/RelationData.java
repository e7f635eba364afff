package dev.tuplegraph.schema.internal.pass;

import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.schema.internal.catalog.Catalog;
import dev.tuplegraph.schema.internal.catalog.RelationDef;
import dev.tuplegraph.schema.internal.catalog.RoleDef;
import dev.tuplegraph.schema.internal.row.StoredRow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What migrations need of the graph layer, which owns the instances of relations. An instance is a
 * {@link StoredRow} with its node key, and with its players after its columns, as indexes take
 * them.
 */
public interface RelationData {
  /** For a store that is used without the graph layer, and so has no instances. */
  RelationData NONE =
      new RelationData() {
        @Override
        public Batch read(
            Txn txn, Catalog catalog, RelationDef relation, byte @Nullable [] cursor, int limit) {
          return new Batch(List.of(), 0, null);
        }

        @Override
        public void check(
            Txn txn,
            Catalog catalog,
            RoleDef role,
            List<StoredRow> instances,
            Offenders offenders) {}

        @Override
        public void remove(
            Txn txn, Catalog catalog, List<RoleDef> roles, List<StoredRow> instances) {}
      };

  /**
   * About {@code limit} instances after {@code cursor}. Roles that {@code relation} lacks are
   * skipped.
   */
  Batch read(Txn txn, Catalog catalog, RelationDef relation, byte @Nullable [] cursor, int limit);

  /** Reports the instances that break the player types or the cardinalities of {@code role}. */
  void check(
      Txn txn, Catalog catalog, RoleDef role, List<StoredRow> instances, Offenders offenders);

  /**
   * Takes the players of {@code roles} out of each instance; with all roles, the instance goes. No
   * cardinality is checked.
   */
  void remove(Txn txn, Catalog catalog, List<RoleDef> roles, List<StoredRow> instances);
}
