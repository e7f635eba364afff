package dev.tuplegraph.cli.internal.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tuplegraph.cli.internal.input.InputRow;
import dev.tuplegraph.cli.internal.input.RowFile;
import dev.tuplegraph.cli.internal.output.JsonText;
import dev.tuplegraph.graph.Rejection;
import dev.tuplegraph.schema.Row;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The file of rejected records: one JSON line each, with its place, the reason and its cells. */
final class Rejects implements Closeable {
  private final Writer out;

  /** Each arrives in the order of the input, but one after the other, so they are merged. */
  private final RejectionSpool unreadable;

  private final RejectionSpool refused;
  private long count;

  /** Creates the file at once, so that a bad path stops the import before anything is stored. */
  Rejects(Path file) throws IOException {
    this.out = new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8));
    this.unreadable = new RejectionSpool();
    this.refused = new RejectionSpool();
  }

  /** Notes a record that could not be converted. */
  void unreadable(Rejection rejection) {
    unreadable.add(rejection);
    count++;
  }

  /** Notes a record that broke a rule of the store. */
  void refused(Rejection rejection) {
    refused.add(rejection);
    count++;
  }

  long count() {
    return count;
  }

  /** Writes the record if it was rejected. Every record must be offered, in order. */
  void report(long position, RowFile file, InputRow record) {
    String reason = unreadable.take(position);
    reason = reason != null ? reason : refused.take(position);
    if (reason == null) {
      return;
    }
    Row line =
        Row.of(
            "file",
            file.source().name(),
            "line",
            record.line(),
            "reason",
            reason,
            "row",
            cells(record));
    try {
      out.append(JsonText.of(line.toMap())).append('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** By name, so that the mended rows can be imported as JSON; as a list if they fit no names. */
  private static Object cells(InputRow record) {
    if (record.problem() != null) {
      return record.values();
    }
    Map<String, @Nullable Object> cells = new LinkedHashMap<>();
    for (int i = 0; i < record.names().size(); i++) {
      cells.put(record.names().get(i), record.values().get(i));
    }
    cells.remove("");
    return cells;
  }

  @Override
  public void close() throws IOException {
    try (unreadable;
        refused) {
      out.close();
    }
  }
}
