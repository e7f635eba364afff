package dev.tuplegraph.cli.internal.load;

import dev.tuplegraph.cli.internal.input.RowFile;
import dev.tuplegraph.core.InvalidInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what was prepared for a list of headings. CSV has one list; in JSON, objects may differ.
 */
final class ByHeadings<T> {
  private static final int MAX_KEPT = 1024;

  private final Function<List<String>, T> prepare;
  private final Map<List<String>, T> kept = new HashMap<>();
  private List<String> latestHeadings = List.of();
  private @Nullable T latest;

  /** Prepares at once for the file's header, so that a wrong one is not blamed on each row. */
  ByHeadings(RowFile file, Function<List<String>, T> prepare) {
    this.prepare = prepare;
    if (!file.header().isEmpty()) {
      try {
        get(file.header());
      } catch (InvalidInputException e) {
        throw new InvalidInputException(file.source().name() + ": " + e.getMessage(), e);
      }
    }
  }

  T get(List<String> headings) {
    if (latest == null || !headings.equals(latestHeadings)) {
      if (kept.size() == MAX_KEPT) {
        kept.clear();
      }
      latest = kept.computeIfAbsent(headings, prepare);
      latestHeadings = headings;
    }
    return latest;
  }
}
