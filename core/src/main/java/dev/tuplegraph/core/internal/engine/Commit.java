package dev.tuplegraph.core.internal.engine;

import dev.tuplegraph.core.internal.key.KeyRange;
import java.util.List;

/**
 * What one commit changed.
 *
 * @param version the counter in its versionstamp
 * @param changes in key order
 * @param ranges where anything else may have changed too, by a large clear or an ingest
 */
public record Commit(long version, List<Change> changes, List<KeyRange> ranges) {}
