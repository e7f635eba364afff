package dev.tuplegraph.schema.internal.migrate;

import dev.tuplegraph.core.internal.store.Txn;
import dev.tuplegraph.schema.Tables;
import dev.tuplegraph.schema.internal.pass.RelationData;
import dev.tuplegraph.schema.internal.store.Catalogs;
import dev.tuplegraph.schema.internal.write.RowStore;
import java.util.function.Function;

/** The parts of one open store that a migration works through. */
public record Layers(
    Catalogs catalogs, RowStore rows, RelationData relations, Function<Txn, Tables> tables) {}
