package dev.tuplegraph.cli.internal.load;

import dev.tuplegraph.cli.internal.input.InputRow;
import dev.tuplegraph.cli.internal.input.RowFile;
import dev.tuplegraph.graph.Loader;

/** The way of one file's records into a load. */
interface Feed {
  RowFile file();

  /**
   * Converts a record and hands it to the loader.
   *
   * @throws InvalidInputException if the record is bad; the loader has then been given nothing
   */
  void send(InputRow record, long position, Loader loader);
}
