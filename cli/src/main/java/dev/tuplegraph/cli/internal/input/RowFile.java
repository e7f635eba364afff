package dev.tuplegraph.cli.internal.input;

import static java.util.stream.Collectors.joining;

import dev.tuplegraph.core.InvalidInputException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A file of records in CSV, JSON Lines or a JSON array. Each pass reads it from the start. */
public interface RowFile {
  /**
   * Finds out the file's format from its content.
   *
   * @param expected whether a name is one that the header may hold, which helps to find the header
   * @param notes is told of whatever was guessed or skipped
   */
  static RowFile of(
      Source source, ReadOptions options, Predicate<String> expected, Consumer<String> notes) {
    TextFile text = TextFile.of(source, options.encoding, notes);
    int skip = options.skip == null ? 0 : Math.max(0, options.skip);
    String sample = text.head(skip, CsvLayout.SAMPLE_LENGTH);
    if (sample.isBlank()) {
      throw new InvalidInputException(source.name() + " is empty");
    }
    if (sample.stripLeading().startsWith("```")) {
      throw new InvalidInputException(
          source.name() + " is inside a Markdown code fence. Remove the lines of ```");
    }
    int comments =
        (int)
            sample
                .lines()
                .takeWhile(line -> line.isBlank() || line.startsWith("//") || line.startsWith("#"))
                .count();
    String body = sample.lines().skip(comments).collect(joining("\n"));
    return options.columns.isEmpty() && JsonFile.startsLikeJson(body)
        ? new JsonFile(text, skip + comments, body, options.nulls)
        : new CsvFile(
            text, CsvLayout.detect(source.name(), sample, skip, options, expected, notes), options);
  }

  Source source();

  /** Whether values come with their JSON types, rather than all as text. */
  boolean typed();

  /** The columns of every record, or none where each record names its own. */
  List<String> header();

  /** Passes each record that is not blank to the action. */
  void forEach(Consumer<InputRow> action);

  /** Headings a line for a message. */
  default String place(long line) {
    return source().name() + ", line " + line;
  }
}
