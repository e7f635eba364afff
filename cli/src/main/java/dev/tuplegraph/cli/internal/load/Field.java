package dev.tuplegraph.cli.internal.load;

import dev.tuplegraph.cli.internal.cell.AmbiguityException;
import dev.tuplegraph.cli.internal.cell.CellReader;
import dev.tuplegraph.cli.internal.input.InputRow;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.core.LimitExceededException;
import org.jspecify.annotations.Nullable;

/** One column of a file, and how to read it. */
record Field(int index, String heading, CellReader reader) {
  @Nullable Object read(InputRow row) {
    return convert(row.values().get(index));
  }

  /** Converts a cell of this column, or a part of one. An error names the column. */
  @Nullable Object convert(@Nullable Object cell) {
    try {
      return reader.read(cell);
    } catch (InvalidInputException | LimitExceededException e) {
      throw new InvalidInputException("column '" + heading + "': " + e.getMessage(), e);
    } catch (AmbiguityException e) {
      throw new AmbiguityException("column '" + heading + "': " + e.getMessage());
    }
  }
}
