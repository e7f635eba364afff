package dev.tuplegraph.cli.internal.output;

import java.util.Map;

/** Prints result rows. Some may be held back until it is closed. */
public interface Printer extends AutoCloseable {
  /** Prints one row, with its columns in the map's order. */
  void print(Map<String, ?> row);

  @Override
  default void close() {}
}
