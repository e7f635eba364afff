package dev.tuplegraph.cli.internal.command;

import dev.tuplegraph.cli.internal.output.Terminal;
import dev.tuplegraph.core.InvalidInputException;
import dev.tuplegraph.graph.TupleGraph;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.zip.GZIPOutputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Writes a whole store as JSON Lines. */
@Command(
    name = "export",
    description = "Write the schema and all data, from one snapshot, as JSON Lines.",
    footer = {"", "Example:", "  tuplegraph export air air.jsonl.gz"})
final class ExportCommand implements Action {
  @Parameters(index = "0", paramLabel = "DB", description = Stores.DB)
  String location = "";

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "A file, gzipped if it ends in .gz, or - for standard output.")
  String file = "";

  @Override
  public void run(Terminal terminal) throws IOException {
    Stores.read(
        location,
        db -> {
          if (file.equals("-")) {
            db.export(terminal.out());
          } else {
            toFile(db, Path.of(file));
            terminal.note("Exported to " + file + ".");
          }
        });
  }

  /** An earlier export at that path is replaced only by a complete one. */
  private void toFile(TupleGraph db, Path path) throws IOException {
    if (Files.isSymbolicLink(path) || (Files.exists(path) && !Files.isRegularFile(path))) {
      write(db, path);
      return;
    }
    Path partial = Path.of(path + "." + ProcessHandle.current().pid() + ".partial");
    try {
      write(db, partial);
      try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
        written.force(true);
      }
      Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE);
    } catch (NoSuchFileException e) {
      throw new InvalidInputException("Cannot write " + file + ": its folder does not exist", e);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private void write(TupleGraph db, Path path) throws IOException {
    try (OutputStream raw = Files.newOutputStream(path);
        OutputStream out =
            new BufferedOutputStream(file.endsWith(".gz") ? new GZIPOutputStream(raw) : raw)) {
      db.export(out);
    }
  }
}
